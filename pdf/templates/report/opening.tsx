import { StyleSheet, Text, View } from "@react-pdf/renderer";
import { Fragment, type ReactElement } from "react";
import { widthOfText } from "../../engine/text/text-box";
import type { SummaryPanel, BookletSummary } from "../../report/booklet";
import { LogoImage } from "../sheet";
import { GREYS, typography } from "../theme";
import { BarChart } from "./charts";
import { Addressee, dateLineOf, PageTitle, type ReportProps } from "./document";

/** In points, between the margins of A4. */
const CONTENT_WIDTH = 464.8;
const CARD = { gap: 8, padding: 11, fontSize: 13 };

const styles = StyleSheet.create({
  masthead: { flexDirection: "row", columnGap: 16 },
  // Brings the recipient's address down to the window of an envelope.
  aboveWindow: { minHeight: "43mm", paddingBottom: 18 },
  sender: { flex: 1, rowGap: 6 },
  withoutLogo: { paddingTop: 9.75 },
  title: { flex: 1, textAlign: "right" },
  recipient: { width: "48%" },
  cards: { flexDirection: "row", columnGap: CARD.gap },
  card: { flex: 1, paddingHorizontal: CARD.padding, paddingTop: 10, paddingBottom: 9, borderRadius: 5 },
  cardFigure: { ...typography.figure, fontSize: CARD.fontSize, lineHeight: "19pt", fontWeight: 600 },
  notes: { ...typography.small, marginTop: 18, rowGap: 3 },
});

/** What comes before the chapters: a title, each currency's figures and charts, and the notes. */
export function Opening({
  report,
  summary,
  hasCover,
}: ReportProps & { summary: BookletSummary; hasCover: boolean }): ReactElement {
  return (
    <>
      {hasCover ? <PageTitle report={report} name="summary" /> : <Masthead report={report} />}
      {summary.panels.map((panel, index) => (
        <Fragment key={index}>
          <Cards report={report} panel={panel} marginTop={index === 0 ? 20 : 28} />
          {panel.charts.map((chart, index) => (
            <BarChart key={index} chart={chart} theme={report.theme} />
          ))}
        </Fragment>
      ))}
      {summary.notes.length > 0 && (
        <View style={styles.notes}>
          {summary.notes.map((note, index) => (
            <Text key={index}>{note}</Text>
          ))}
        </View>
      )}
    </>
  );
}

/** Stands in for the cover of a short report. */
function Masthead({ report }: ReportProps): ReactElement {
  const { title, subtitle, issuer, recipient, logo, theme } = report;
  return (
    <>
      <View style={[styles.masthead, recipient ? styles.aboveWindow : {}]} wrap={false}>
        <View style={[styles.sender, logo ? {} : styles.withoutLogo]}>
          {logo && <LogoImage logo={logo} owner={issuer.name} />}
          <Addressee report={report} party={issuer} />
        </View>
        <View style={styles.title}>
          <Text style={[typography.title, typography.figure, { color: theme.colors.accent }]}>{title}</Text>
          <Text style={typography.subtitle}>{subtitle}</Text>
          <Text style={typography.quiet}>{dateLineOf(report)}</Text>
        </View>
      </View>
      {recipient && (
        <View style={styles.recipient} wrap={false}>
          <Addressee report={report} party={recipient} />
        </View>
      )}
    </>
  );
}

function Cards({
  report,
  panel,
  marginTop,
}: ReportProps & { panel: SummaryPanel; marginTop: number }): ReactElement {
  const { brand, onBrand, tint } = report.theme.colors;
  const { figures, charts } = panel;
  // If one figure must shrink, they all do.
  const room = (CONTENT_WIDTH + CARD.gap) / figures.length - CARD.gap - 2 * CARD.padding;
  const scale = Math.min(1, ...figures.map(({ figure }) => room / widthOfText(figure, styles.cardFigure)));
  return (
    <View style={[styles.cards, { marginTop }]} wrap={false} minPresenceAhead={charts.length > 0 ? 20 : 0}>
      {figures.map(({ label, figure }, index) => {
        const isMain = index === figures.length - 1;
        return (
          <View key={index} style={[styles.card, { backgroundColor: isMain ? brand : tint }]}>
            <Text style={[typography.small, typography.figure, { color: isMain ? onBrand : GREYS.muted }]}>
              {label}
            </Text>
            <Text
              style={[
                styles.cardFigure,
                { fontSize: CARD.fontSize * scale, color: isMain ? onBrand : GREYS.ink },
              ]}
            >
              {figure}
            </Text>
          </View>
        );
      })}
    </View>
  );
}
