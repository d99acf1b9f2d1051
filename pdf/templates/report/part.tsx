import { StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import { type RowOptions, Table, type TableColumn } from "../../engine/table";
import { isolated } from "../../engine/text/characters";
import type { BookletRow } from "../../report/booklet";
import type { ChapterHead, ChapterStretch, ReportPart } from "../../report/plan";
import { GREYS, HAIRLINE, tableStyles, type Theme, typography } from "../theme";
import { type PageRange, printedReport, ReportDocument, ReportSheet } from "./document";
import { Opening } from "./opening";

const ROW = { ...tableStyles.row, paddingTop: 3, paddingBottom: 2.5 };

const styles = StyleSheet.create({
  title: { fontSize: 14, lineHeight: "19pt", fontWeight: 600, marginBottom: 9 },
  table: { ...typography.small, color: GREYS.ink },
  row: ROW,
  detail: { fontSize: 7, lineHeight: "10pt", fontWeight: 400, color: GREYS.muted },
  group: { fontSize: 9, lineHeight: "13pt", fontWeight: 600, paddingTop: 9, paddingBottom: 2 },
  // Its rule covers that of the row above.
  subtotal: {
    ...ROW,
    fontWeight: 600,
    marginTop: -HAIRLINE,
    borderTopWidth: HAIRLINE,
    borderTopColor: GREYS.muted,
  },
  total: { fontWeight: 600, marginTop: 3, marginHorizontal: -5, paddingVertical: 3, borderRadius: 2 },
});

/** The pages of one part of a report. Each row gets its index in the part as its `id`. */
export function PartPages({ part, range }: { part: ReportPart; range: PageRange }): ReactElement {
  const { identity, opening, stretches } = part;
  const report = printedReport(identity);
  const rowsBefore = (index: number): number =>
    stretches.slice(0, index).reduce((count, { rows }) => count + rows.length, 0);
  return (
    <ReportDocument report={report}>
      <ReportSheet report={report} range={range} headerFrom={opening?.hasCover === false ? 2 : 1}>
        {opening && <Opening report={report} {...opening} />}
        {stretches.map((stretch, index) => (
          <View key={index} style={{ marginTop: opening || index > 0 ? 28 : 0 }}>
            <ChapterRows stretch={stretch} firstId={rowsBefore(index)} theme={report.theme} />
          </View>
        ))}
      </ReportSheet>
    </ReportDocument>
  );
}

function ChapterRows({
  stretch,
  firstId,
  theme,
}: {
  stretch: ChapterStretch;
  firstId: number;
  theme: Theme;
}): ReactElement {
  const { head, rows, begins } = stretch;
  const { accent, tint } = theme.colors;
  const rowStyles = {
    group: { ...styles.group, color: accent },
    subtotal: styles.subtotal,
    total: { ...styles.total, backgroundColor: tint },
  };
  const runningHeads = runningHeadsOf(stretch);
  const rowOptions = ({ role, cells }: BookletRow, index: number): RowOptions => ({
    id: String(firstId + index),
    style: role ? rowStyles[role] : styles.row,
    spanningText: role === "group" ? (cells[0] ?? "") : undefined,
    // A sum never stands alone at the top of a page.
    keepWithNext: role === "group" || isSum(rows[index + 1]),
    runningHead: runningHeads[index],
  });
  return (
    <>
      {begins && (
        <Text style={styles.title} minPresenceAhead={20}>
          {head.title}
        </Text>
      )}
      <Table
        style={styles.table}
        columns={columnsOf(head, theme)}
        rows={rows}
        headingStyle={{ ...tableStyles.heading, borderBottomColor: accent }}
        rowOptions={rowOptions}
      />
    </>
  );
}

function isSum(row: BookletRow | undefined): boolean {
  return row?.role === "subtotal" || row?.role === "total";
}

function columnsOf({ headings, widest }: ChapterHead, theme: Theme): TableColumn<BookletRow>[] {
  return headings.map(({ label: heading, holds }, index) => {
    const cell = (row: BookletRow): string => row.cells[index] ?? "";
    if (holds !== "text")
      return { heading, figure: cell, align: holds ? "left" : theme.figureAlign, widest: widest[index] };
    return {
      heading,
      text: (row) => [
        { text: cell(row) },
        ...(row.detail ? [{ text: row.detail, style: styles.detail }] : []),
      ],
    };
  });
}

/** What the header says of a page that starts with each row: whatever was begun on an earlier page. */
function runningHeadsOf({ head, rows, begins, group }: ChapterStretch): string[] {
  let current = group;
  return rows.map(({ role, cells }, index) => {
    if (role === "group") current = cells[0];
    if (begins && index === 0) return "";
    return current && role !== "group" ? `${head.title} · ${isolated(current)}` : head.title;
  });
}
