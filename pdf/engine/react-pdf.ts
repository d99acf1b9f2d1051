// The only module that reaches below react-pdf's own interface. The packages are pinned, and react-pdf.test.tsx
// fails when they change.
//
// `renderToBuffer` reconciles the JSX, resolves its styles, runs Yoga, and has fontkit and pdfkit set and write
// the text. The engine takes the first three steps from here, and does the last itself.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type DocumentProps, pdf, type Styles } from "@react-pdf/renderer";
import resolveStyles, { type SafeStyle } from "@react-pdf/stylesheet";
import { Component, createElement, type ReactElement, type ReactNode } from "react";
import Yoga, { type MeasureFunction, type Node as YogaNode } from "yoga-layout";

export { Align, Edge, FlexDirection, Gutter, Justify, MeasureMode, PositionType, Wrap } from "yoga-layout";
export type { MeasureFunction, SafeStyle, YogaNode };

export type Style = Styles[string];
export type StyleProp = Style | Style[];

/** What a node means in a tagged PDF. `Decoration` is no content at all, and its text is drawn as shapes. */
export type TagRole =
  | `H${1 | 2 | 3}`
  | ("P" | "Sect" | "BlockQuote" | "L" | "LI" | "Lbl" | "LBody")
  | ("Table" | "TR" | "ColumnHeader" | "RowHeader" | "TD")
  | "Decoration";

/** The props that the engine adds to react-pdf's own, which ignores them. */
interface EngineProps {
  /** A `Text` is a paragraph unless it has another role. A `View` has none unless it is given one. */
  role?: TagRole;
  /** Describes an `Image` or an `Svg`. Without it, the picture is decoration. */
  alt?: string;
  /** What a `Text` says instead if it does not fit on one line. */
  ifWrapped?: string;
}

declare module "@react-pdf/renderer" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- It merges with react-pdf's declaration.
  interface NodeProps extends EngineProps {}
  interface PageLayoutProps {
    /** That of the first table row on the page. */
    runningHead?: string;
  }
}

export interface PageNumbers {
  pageNumber: number;
  totalPages: number;
  runningHead?: string;
}

/** An element as react-pdf's reconciler leaves it. */
export interface PdfNode {
  type: string;
  style?: StyleProp;
  /** The text of a `TEXT_INSTANCE`, which has nothing else. */
  value?: string;
  children: PdfNode[];
  props: EngineProps & {
    id?: string;
    wrap?: boolean;
    break?: boolean;
    fixed?: boolean;
    minPresenceAhead?: number;
    render?: (page: PageNumbers) => PdfNode[];
    layout?: (page: PageNumbers, content: PdfNode[]) => PdfNode[];
    [other: string]: unknown;
  };
}

interface CatchProps {
  onError(error: unknown): void;
  children?: ReactNode;
}

/** React only logs what a component throws, and leaves the document empty. */
class CatchError extends Component<CatchProps, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}

/** Runs the components, and returns their `Document`. */
export function reconcile(element: ReactElement): PdfNode {
  let failure: unknown;
  const guarded = createElement(CatchError, { onError: (error) => (failure = error) }, element);
  const { document } = pdf(guarded as ReactElement<DocumentProps>).container as { document: PdfNode | null };
  if (!document) throw failure instanceof Error ? failure : new Error("The template made no Document.");
  return document;
}

/** Only `vw`, `vh` and media queries depend on the page, so they are always those of A4. */
const CONTAINER = { width: 595.28, height: 841.89 };

/** Merges a list of styles, expands their shorthands and turns their units into points. */
export function expandStyle(style: StyleProp | undefined): SafeStyle {
  return resolveStyles(CONTAINER, style);
}

const yogaConfig = Yoga.Config.create();
// As in react-pdf, nothing is rounded to whole points.
yogaConfig.setPointScaleFactor(0);

export function createYogaNode(): YogaNode {
  const node = Yoga.Node.create(yogaConfig);
  // The one default in which react-pdf differs from Yoga.
  node.setFlexShrink(1);
  return node;
}

/** The sRGB profile that react-pdf embeds in a PDF/A file. */
export function readColorProfile(): Buffer {
  const pdfkit = createRequire(import.meta.url).resolve("pdfkit");
  return readFileSync(join(dirname(pdfkit), "data/sRGB_IEC61966_2_1.icc"));
}
