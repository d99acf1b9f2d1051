import type { Party } from "@/lib/core/document/party";
import { Wording } from "../templates/wording";
import { type Box, fill, offset, overlay, space, stack } from "../engine/marks";
import type { Block } from "../engine/paginate";
import { logoBox } from "../layout/pictures";
import { MARGIN, MM } from "../layout/sheet";
import { Figure, text } from "../engine/text/text-box";
import type { Theme } from "../templates/theme";
import { isolated } from "../engine/text/characters";
import type { Panel, Summary } from "./booklet";
import { chart } from "./charts";
import { type Look, WIDTH } from "./look";

const HALF = WIDTH / 2 - 8;
const CARD = { gap: 8, padding: 11, radius: 5 };
/** From here down, an address shows through the window of an envelope. */
const WINDOW_TOP = 60 * MM;

export function addressee({ name, address, vatId }: Party, { identity, theme }: Look): Box {
  const words = new Wording(identity);
  const details = [
    ...words.address(address),
    ...(vatId ? [`${words.term("vatId")} ${isolated(vatId)}`] : []),
  ];
  return stack([
    text(name, theme.text.heading, HALF),
    space(3),
    text(details.join("\n"), theme.text.quiet, HALF),
  ]);
}

export function pageTitle(title: string, theme: Theme): Block {
  return { box: stack([space(14), text(title, theme.text.title, WIDTH)]), keepWithNext: true };
}

/** Stands in for the cover of a short report. */
export function masthead(look: Look): Block[] {
  const { identity, theme } = look;
  const { title, subtitle, issuer, recipient, made, logo } = identity;
  const top = overlay([
    stack([...(logo ? [logoBox(logo), space(6)] : [space(9.75)]), addressee(issuer, look)]),
    offset(
      stack([
        new Figure(title, theme.text.title).fit(HALF, "end"),
        text(subtitle, { ...theme.text.heading, variant: "regular" }, HALF, "end"),
        text(`${made.label}: ${isolated(made.text)}`, theme.text.quiet, HALF, "end"),
      ]),
      WIDTH - HALF,
    ),
  ]);
  const gap = Math.max(18, WINDOW_TOP - MARGIN.top - top.height);
  return [{ box: top }, ...(recipient ? [{ box: addressee(recipient, look), gap }] : [])];
}

function cards({ figures }: Panel, { colors, text: styles }: Theme): Box {
  const width = (WIDTH + CARD.gap) / figures.length - CARD.gap;
  const inner = width - 2 * CARD.padding;
  const large = { ...styles.heading, size: 13, leading: 19 };
  // If one figure must shrink, they all do.
  const size =
    large.size * Math.min(1, ...figures.map(({ figure }) => inner / new Figure(figure, large).width));
  const drawn = figures.map(({ label, figure }, index) => {
    const isMain = index === figures.length - 1;
    const content = stack([
      new Figure(label, { ...styles.small, color: isMain ? colors.onBrand : colors.muted }).fit(inner),
      new Figure(figure, { ...large, size, color: isMain ? colors.onBrand : colors.ink }).fit(inner),
    ]);
    const height = content.height + 2 * CARD.padding - 3;
    const background = fill(width, height, isMain ? colors.brand : colors.tint, CARD.radius);
    return offset(
      overlay([background, offset(content, CARD.padding, CARD.padding - 1)]),
      index * (width + CARD.gap),
    );
  });
  return overlay(drawn);
}

export function summary({ panels, notes }: Summary, theme: Theme): Block[] {
  return [
    ...panels.flatMap((panel, index): Block[] => [
      { box: cards(panel, theme), gap: index === 0 ? 20 : 28, keepWithNext: panel.charts.length > 0 },
      ...panel.charts.map((each) => ({ box: chart(each, theme), gap: 16 })),
    ]),
    ...notes.map((note, index) => ({ box: text(note, theme.text.small, WIDTH), gap: index === 0 ? 18 : 3 })),
  ];
}
