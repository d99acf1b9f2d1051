import { Document, type PageLayoutProps, StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement, ReactNode } from "react";
import type { Party } from "@/lib/core/document/party";
import { fillLabel, labelsFor } from "@/lib/core/i18n/labels";
import { languageOf } from "@/lib/core/i18n/languages";
import { isolated } from "../../engine/text/characters";
import type { BookletIdentity } from "../../report/booklet";
import { MARGIN, Sheet } from "../sheet";
import { type Theme, themeFor, typography } from "../theme";
import { Wording } from "../wording";

/** What every part of a report's template is given. */
export type PrintedReport = BookletIdentity & { theme: Theme };

export interface ReportProps {
  report: PrintedReport;
}

/** Where a stretch of pages stands in the whole report. */
export interface PageRange {
  before: number;
  total: number;
}

const styles = StyleSheet.create({
  header: {
    ...typography.small,
    position: "absolute",
    top: 22,
    left: `${MARGIN.side}mm`,
    right: `${MARGIN.side}mm`,
    flexDirection: "row",
    columnGap: 16,
    fontSize: 7,
  },
  half: { ...typography.figure, flex: 1 },
  pageTitle: { ...typography.title, marginTop: 14 },
  addressee: { rowGap: 3 },
});

export function printedReport(identity: BookletIdentity): PrintedReport {
  return { ...identity, theme: themeFor(identity.accent, labelsFor(identity.locale).direction === "rtl") };
}

export function ReportDocument({ report, children }: ReportProps & { children: ReactNode }): ReactElement {
  const { title, subtitle, issuer, locale, made } = report;
  return (
    <Document
      title={`${title}, ${subtitle}`}
      author={issuer.name}
      language={languageOf(locale)}
      creationDate={new Date(made.date)}
    >
      {children}
    </Document>
  );
}

interface ReportSheetProps extends ReportProps {
  range: PageRange;
  /** The first page that has a header, if any does. */
  headerFrom?: number;
  children: ReactNode;
}

export function ReportSheet({
  report,
  range,
  headerFrom = Infinity,
  children,
}: ReportSheetProps): ReactElement {
  const { title, subtitle, issuer, locale, theme } = report;
  const header = ({ pageNumber = 1, runningHead }: PageLayoutProps): ReactNode =>
    pageNumber >= headerFrom && (
      <View style={styles.header}>
        <Text style={styles.half}>{`${title} · ${isolated(subtitle)}`}</Text>
        <Text style={[styles.half, { textAlign: "right" }]}>{runningHead}</Text>
      </View>
    );
  const pageLabel = (page: number): string =>
    fillLabel(labelsFor(locale).terms.page, { page: range.before + page, pages: range.total });
  return (
    <Sheet size="A4" theme={theme} caption={isolated(issuer.name)} pageLabel={pageLabel} header={header}>
      {children}
    </Sheet>
  );
}

export function PageTitle({ report, name }: ReportProps & { name: "contents" | "summary" }): ReactElement {
  return (
    <Text style={[styles.pageTitle, { color: report.theme.colors.accent }]} minPresenceAhead={20}>
      {labelsFor(report.locale).account[name]}
    </Text>
  );
}

export function Addressee({ report, party }: ReportProps & { party: Party }): ReactElement {
  const words = new Wording(report);
  const vatId = party.vatId ? [`${words.term("vatId")} ${isolated(party.vatId)}`] : [];
  return (
    <View style={styles.addressee}>
      <Text style={typography.heading}>{party.name}</Text>
      <Text style={typography.quiet}>{[...words.address(party.address), ...vatId].join("\n")}</Text>
    </View>
  );
}

export function dateLineOf({ made }: BookletIdentity): string {
  return `${made.label}: ${isolated(made.text)}`;
}
