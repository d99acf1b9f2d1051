import { type Box, fill, offset, overlay, space, stack } from "../engine/marks";
import { blend } from "../layout/colors";
import { Figure, text } from "../engine/text/text-box";
import { HAIRLINE, type Theme } from "../templates/theme";
import type { Bar, Chart } from "./booklet";
import { WIDTH } from "./look";

const PLOT_HEIGHT = 72;
const WIDEST_COLUMN = 34;
const ROW = { labelWidth: 150, figureWidth: 78, gap: 10, thickness: 8 };
/** Anything but zero leaves a trace. */
const SHORTEST_BAR = 0.75;

export function chart({ title, shape, bars }: Chart, theme: Theme): Box {
  const plot = shape === "columns" ? columns(bars, theme) : rows(bars, theme);
  return stack([text(title, theme.text.strong, WIDTH), space(7), plot]);
}

/** Shares a length between the two sides of zero. */
function scaleOf(bars: readonly Bar[], length: number): { above: number; lengthOf(bar: Bar): number } {
  const shares = bars.map(({ share }) => share);
  const [most, least] = [Math.max(0, ...shares), Math.min(0, ...shares)];
  const unit = length / (most - least || 1);
  return {
    above: least === 0 ? length : most * unit,
    lengthOf: ({ share }) => (share === 0 ? 0 : Math.max(SHORTEST_BAR, Math.abs(share) * unit)),
  };
}

function colorOf({ share }: Bar, { colors }: Theme): string {
  return share < 0 ? blend(colors.accent, 1, 0.55) : colors.accent;
}

function columns(bars: readonly Bar[], theme: Theme): Box {
  const small = { ...theme.text.small, size: 7 };
  const slot = WIDTH / bars.length;
  const thickness = Math.min(WIDEST_COLUMN, slot * 0.62);
  const { above, lengthOf } = scaleOf(bars, PLOT_HEIGHT);
  const zero = small.leading + 1 + above;
  const centred = (content: string, color: string, y: number): Box =>
    offset(new Figure(content, { ...small, color }).fit(slot - 7, "middle"), 3.5, y);

  const drawn = bars.map((bar, index) => {
    const length = lengthOf(bar);
    const top = bar.share > 0 ? zero - length : zero;
    const parts = [
      offset(fill(thickness, length, colorOf(bar, theme)), (slot - thickness) / 2, top),
      centred(bar.label, theme.colors.muted, small.leading + PLOT_HEIGHT + 5),
      centred(bar.figure, theme.colors.ink, top - small.leading - 1),
    ];
    return offset(overlay(parts), index * slot);
  });
  return overlay([...drawn, offset(fill(WIDTH, HAIRLINE, theme.colors.muted), 0, zero)]);
}

function rows(bars: readonly Bar[], theme: Theme): Box {
  const style = { ...theme.text.small, color: theme.colors.ink };
  const start = ROW.labelWidth + ROW.gap;
  const length = WIDTH - start - ROW.gap - ROW.figureWidth;
  const { above, lengthOf } = scaleOf(bars, length);
  const zero = start + length - above;
  const y = (style.leading - ROW.thickness) / 2;
  const drawn = bars.map((bar) =>
    overlay([
      text(bar.label, style, ROW.labelWidth),
      offset(fill(length, ROW.thickness, theme.colors.tint), start, y),
      offset(
        fill(lengthOf(bar), ROW.thickness, colorOf(bar, theme)),
        zero - (bar.share < 0 ? lengthOf(bar) : 0),
        y,
      ),
      offset(new Figure(bar.figure, style).fit(ROW.figureWidth, theme.figureAlign), WIDTH - ROW.figureWidth),
    ]),
  );
  return stack(drawn, 4);
}
