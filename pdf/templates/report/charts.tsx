import { StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import type { ChartBar, Chart } from "../../report/booklet";
import { blend, GREYS, HAIRLINE, type Theme, typography } from "../theme";

const PLOT_HEIGHT = 72;
const LABEL_HEIGHT = 11.5;
/** Anything but zero leaves a trace. */
const SHORTEST_BAR = 0.75;

const styles = StyleSheet.create({
  chart: { marginTop: 16, rowGap: 7 },
  columns: { flexDirection: "row" },
  // From the bottom up, so that a column's label is read before its figure.
  slot: { flex: 1, flexDirection: "column-reverse" },
  belowZero: { alignItems: "center", borderTopWidth: HAIRLINE, borderTopColor: GREYS.muted },
  aboveZero: { justifyContent: "flex-end" },
  column: { width: "62%", maxWidth: 34, alignSelf: "center", flexShrink: 0 },
  columnText: {
    ...typography.figure,
    fontSize: 7,
    lineHeight: `${LABEL_HEIGHT}pt`,
    marginHorizontal: 3.5,
    textAlign: "center",
  },
  rows: { ...typography.small, color: GREYS.ink, rowGap: 4 },
  row: { flexDirection: "row", columnGap: 10 },
  rowLabel: { width: 150 },
  track: { flex: 1, flexDirection: "row", height: 8, marginTop: 1.75 },
  rowFigure: { ...typography.figure, width: 78 },
});

interface PlotProps {
  bars: readonly ChartBar[];
  theme: Theme;
}

export function BarChart({
  chart: { title, shape, bars },
  theme,
}: {
  chart: Chart;
  theme: Theme;
}): ReactElement {
  const Plot = shape === "columns" ? Columns : Rows;
  return (
    <View style={styles.chart} wrap={false}>
      <Text style={typography.strong}>{title}</Text>
      <Plot bars={bars} theme={theme} />
    </View>
  );
}

/** Shares a length between the two sides of zero. */
function scaleOf(
  bars: readonly ChartBar[],
  length: number,
): { below: number; lengthOf(bar: ChartBar): number } {
  const shares = bars.map(({ share }) => share);
  const [most, least] = [Math.max(0, ...shares), Math.min(0, ...shares)];
  const unit = length / (most - least || 1);
  return { below: Math.abs(least) * unit, lengthOf: ({ share }) => Math.abs(share) * unit };
}

function colorOf({ share }: ChartBar, { colors }: Theme): string {
  return share < 0 ? blend(colors.accent, 1, 0.55) : colors.accent;
}

function Columns({ bars, theme }: PlotProps): ReactElement {
  const { below, lengthOf } = scaleOf(bars, PLOT_HEIGHT);
  return (
    <View style={styles.columns}>
      {bars.map((bar, index) => {
        const height = Math.max(SHORTEST_BAR, lengthOf(bar));
        const column = <View style={[styles.column, { height, backgroundColor: colorOf(bar, theme) }]} />;
        return (
          <View key={index} style={styles.slot}>
            <Text style={[styles.columnText, typography.quiet]}>{bar.label}</Text>
            <View style={[styles.belowZero, { height: below + 4 }]}>{bar.share < 0 && column}</View>
            <View style={[styles.aboveZero, { minHeight: PLOT_HEIGHT - below + LABEL_HEIGHT + 1 }]}>
              <Text style={[styles.columnText, { marginBottom: 1 }]}>{bar.figure}</Text>
              {bar.share > 0 && column}
            </View>
          </View>
        );
      })}
    </View>
  );
}

function Rows({ bars, theme }: PlotProps): ReactElement {
  const { below, lengthOf } = scaleOf(bars, 100);
  const percent = (share: number): string => `${share.toFixed(3)}%`;
  return (
    <View style={styles.rows}>
      {bars.map((bar, index) => (
        <View key={index} style={styles.row}>
          <Text style={styles.rowLabel}>{bar.label}</Text>
          <View style={[styles.track, { backgroundColor: theme.colors.tint }]}>
            <View style={{ width: percent(bar.share < 0 ? below - lengthOf(bar) : below) }} />
            {bar.share !== 0 && (
              <View
                style={{
                  width: percent(lengthOf(bar)),
                  minWidth: SHORTEST_BAR,
                  backgroundColor: colorOf(bar, theme),
                }}
              />
            )}
          </View>
          <Text style={[styles.rowFigure, { textAlign: theme.figureAlign }]}>{bar.figure}</Text>
        </View>
      ))}
    </View>
  );
}
