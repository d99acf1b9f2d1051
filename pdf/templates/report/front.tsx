import { Page, StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import type { OutlineEntry } from "../../report/booklet";
import { directionOf, LogoImage, MARGIN } from "../sheet";
import { blend, GREYS, tableStyles, typography, WHITE } from "../theme";
import { Addressee, dateLineOf, PageTitle, ReportDocument, type ReportProps, ReportSheet } from "./document";

const TILE_STEPS = 6;
/** A chapter with more groups than this leaves them to the bookmarks. */
const MOST_GROUPS_LISTED = 24;

const styles = StyleSheet.create({
  field: {
    height: 520,
    flexShrink: 0,
    paddingTop: 150,
    paddingBottom: 36,
    paddingHorizontal: `${MARGIN.side}mm`,
  },
  dash: { width: 36, height: 3, marginBottom: 16 },
  title: { ...typography.figure, fontSize: 40, lineHeight: "52pt", fontWeight: 600 },
  subtitle: { fontSize: 15, lineHeight: "24pt" },
  tiles: {
    position: "absolute",
    right: `${MARGIN.side}mm`,
    bottom: 36,
    flexDirection: "row-reverse",
    gap: 5,
  },
  tileColumn: { flexDirection: "column-reverse", gap: 5 },
  tile: { width: 34, height: 34 },
  below: {
    flexGrow: 1,
    paddingTop: 48,
    paddingBottom: 51,
    paddingHorizontal: `${MARGIN.side}mm`,
    rowGap: 14,
  },
  parties: { flexGrow: 1, flexDirection: "row", columnGap: 16 },
  half: { flex: 1 },
  contents: { marginTop: 14 },
  line: { ...tableStyles.row, flexDirection: "row", paddingTop: 3.5, paddingBottom: 3 },
  chapter: { fontSize: 10, lineHeight: "22pt", fontWeight: 600 },
  group: { color: GREYS.muted, paddingLeft: 12 },
  // The titles wrap alike whatever the page numbers turn out to be.
  pageNumber: { ...typography.figure, width: 36, marginLeft: 24 },
});

export interface ContentsLine {
  entry: OutlineEntry;
  isGroup: boolean;
}

export function contentsOf(entries: readonly OutlineEntry[]): ContentsLine[] {
  return entries.flatMap((entry) => [
    { entry, isGroup: false },
    ...(entry.children.length > MOST_GROUPS_LISTED ? [] : entry.children).map((entry) => ({
      entry,
      isGroup: true,
    })),
  ]);
}

interface FrontProps extends ReportProps {
  /** Each gets its index as its `id`. */
  lines: readonly ContentsLine[];
  /** The number of pages in the front itself, and after it. */
  pages: number;
  pagesAfter: number;
}

/** The cover and the contents. */
export function Front({ report, lines, pages, pagesAfter }: FrontProps): ReactElement {
  const chapterStyle = lines.some(({ entry }) => entry.children.length > 0) ? styles.chapter : {};
  return (
    <ReportDocument report={report}>
      <Cover report={report} />
      <ReportSheet report={report} range={{ before: 0, total: pages + pagesAfter }}>
        <PageTitle report={report} name="contents" />
        <View style={styles.contents}>
          {lines.map(({ entry, isGroup }, index) => (
            <View
              key={index}
              id={String(index)}
              style={[styles.line, isGroup ? styles.group : chapterStyle]}
              wrap={false}
              minPresenceAhead={entry.children.length > 0 || index === lines.length - 2 ? 20 : 0}
            >
              <Text style={styles.half}>{entry.title}</Text>
              <Text style={[styles.pageNumber, { textAlign: report.theme.figureAlign }]}>
                {pages + entry.page + 1}
              </Text>
            </View>
          ))}
        </View>
      </ReportSheet>
    </ReportDocument>
  );
}

function Cover({ report }: ReportProps): ReactElement {
  const { title, subtitle, issuer, recipient, logo, theme } = report;
  const { brand, onBrand } = theme.colors;
  return (
    <Page size="A4" style={[typography.body, directionOf(theme)]} wrap={false}>
      <View style={[styles.field, { backgroundColor: brand, color: onBrand }]}>
        <Tiles report={report} />
        <View style={[styles.dash, { backgroundColor: onBrand }]} />
        <Text style={styles.title}>{title}</Text>
        <Text style={styles.subtitle}>{subtitle}</Text>
      </View>
      <View style={styles.below}>
        {logo && <LogoImage logo={logo} owner={issuer.name} />}
        <View style={styles.parties}>
          {[issuer, recipient].map((party, index) => (
            <View key={index} style={styles.half}>
              {party && <Addressee report={report} party={party} />}
            </View>
          ))}
        </View>
        <Text style={typography.quiet}>{dateLineOf(report)}</Text>
      </View>
    </Page>
  );
}

/** Steps of tiles in the corner of the coloured field, which fade as they climb. */
function Tiles({ report }: ReportProps): ReactElement {
  const { brand, onBrand } = report.theme.colors;
  const countDown = (from: number): number[] => Array.from({ length: from }, (_, index) => from - index);
  return (
    <View style={styles.tiles}>
      {countDown(TILE_STEPS).map((height) => (
        <View key={height} style={styles.tileColumn}>
          {countDown(height).map((strength) => {
            const backgroundColor = blend(brand, onBrand === WHITE ? 1 : 0, 0.05 * strength);
            return <View key={strength} style={[styles.tile, { backgroundColor }]} />;
          })}
        </View>
      ))}
    </View>
  );
}
