// Colours, and react-pdf's `Image` and `Svg`, in the form that PDF takes them.
import svgpath from "svgpath";
import { BoundedCache } from "@/lib/core/bounded-cache";
import { pdfNumber, type PdfStream } from "./pdf-file";
import type { PdfNode } from "./react-pdf";

/** Its size is in pixels. */
export interface Picture {
  kind: "picture";
  width: number;
  height: number;
  stream: PdfStream;
}

export interface Drawing {
  kind: "drawing";
  width: number;
  height: number;
  viewBox: number[];
  operators: string;
}

/** Red, green and blue, each from 0 to 1. */
export function channelsOf(color: string): number[] {
  if (!/^#[\da-f]{6}$/i.test(color)) throw new Error(`The colour ${color} must be written as #rrggbb.`);
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16) / 255);
}

const colorOperands = new BoundedCache<string>(100);

export function pdfColor(color: string): string {
  return colorOperands.get(color, () => channelsOf(color).map(pdfNumber).join(" "));
}

const PNG_PREFIX = "data:image/png;base64,";
/** By PNG's colour type: grey, RGB and a palette. The others have transparency. */
const PNG_CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1 };

/** PDF reads a PNG's compressed pixels as they are, so nothing is decoded. No path or address is ever opened. */
export function readPicture(source: unknown): Picture {
  const refusal = "The source of an Image must be an opaque PNG that is not interlaced, as a data: URL.";
  if (typeof source !== "string" || !source.startsWith(PNG_PREFIX)) throw new Error(refusal);
  const png = Buffer.from(source.slice(PNG_PREFIX.length), "base64");
  const [width, height, depth] = [png.readUInt32BE(16), png.readUInt32BE(20), png.readUInt8(24)];
  const channels = PNG_CHANNELS[png.readUInt8(25)];
  if (!channels || png.readUInt8(28) !== 0) throw new Error(refusal);

  const pixels: Buffer[] = [];
  let colorSpace = channels === 3 ? "/DeviceRGB" : "/DeviceGray";
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    const name = png.toString("latin1", at + 4, at + 8);
    const data = png.subarray(at + 8, at + 8 + png.readUInt32BE(at));
    if (name === "IDAT") pixels.push(data);
    if (name === "PLTE" && channels === 1)
      colorSpace = `[/Indexed /DeviceRGB ${data.length / 3 - 1} <${data.toString("hex")}>]`;
  }
  const entries = {
    Type: "/XObject",
    Subtype: "/Image",
    Width: width,
    Height: height,
    BitsPerComponent: depth,
    ColorSpace: colorSpace,
    Filter: "/FlateDecode",
    DecodeParms: `<</Predictor 15/Colors ${channels}/BitsPerComponent ${depth}/Columns ${width}>>`,
  };
  return { kind: "picture", width, height, stream: { entries, bytes: Buffer.concat(pixels) } };
}

const RECTANGLE = /M(\d{1,9} \d{1,9})h(\d{1,9})v(\d{1,9})h-\2z/g;

/** The operators of an SVG path. */
export function pdfPath(path: string, transform?: string): string {
  // A QR code is hundreds of plain rectangles, and parsing them would take a sixth of an invoice's time.
  if (!transform && path.replace(RECTANGLE, "") === "") return path.replace(RECTANGLE, "$1 $2 $3 re ");
  const parsed = svgpath(path);
  if (parsed.err) throw new Error(parsed.err);
  if (transform) parsed.transform(transform);
  let operators = "";
  const point = (x: number, y: number): string => `${pdfNumber(x)} ${pdfNumber(y)} `;
  parsed
    .abs()
    .unarc()
    .unshort()
    .iterate((segment, _, x, y) => {
      if (segment[0] === "M") operators += `${point(segment[1], segment[2])}m `;
      else if (segment[0] === "L") operators += `${point(segment[1], segment[2])}l `;
      else if (segment[0] === "H") operators += `${point(segment[1], y)}l `;
      else if (segment[0] === "V") operators += `${point(x, segment[1])}l `;
      else if (segment[0] === "C")
        operators += `${(segment.slice(1) as number[]).map(pdfNumber).join(" ")} c `;
      else if (segment[0] === "Q") {
        // PDF has only cubic curves.
        const [, controlX, controlY, endX, endY] = segment;
        const towardsControl = (x: number, y: number): string =>
          point((x + 2 * controlX) / 3, (y + 2 * controlY) / 3);
        operators += `${towardsControl(x, y)}${towardsControl(endX, endY)}${point(endX, endY)}c `;
      } else operators += "h ";
    });
  return operators;
}

/** `radii` go clockwise from the top left. */
export function roundedRectangle(
  x: number,
  y: number,
  width: number,
  height: number,
  radii: number[],
): string {
  const [a = 0, b = 0, c = 0, d = 0] = radii.map((radius) => Math.min(radius, width / 2, height / 2));
  const arc = (radius: number, dx: number, dy: number): string => `a${radius} ${radius} 0 0 1 ${dx} ${dy}`;
  const [right, bottom] = [x + width, y + height];
  return `M${x + a} ${y}H${right - b}${arc(b, b, b)}V${bottom - c}${arc(c, -c, c)}H${x + d}${arc(d, -d, -d)}V${y + a}${arc(a, a, -a)}Z`;
}

function pathOf({ type, props }: PdfNode): string {
  const length = (name: string): number => Number(props[name] ?? 0);
  switch (type) {
    case "PATH":
      return String(props.d);
    case "RECT":
      return roundedRectangle(
        length("x"),
        length("y"),
        length("width"),
        length("height"),
        Array<number>(4).fill(length("rx")),
      );
    case "CIRCLE": {
      const r = length("r");
      return roundedRectangle(length("cx") - r, length("cy") - r, 2 * r, 2 * r, [r, r, r, r]);
    }
    case "LINE":
      return `M${length("x1")} ${length("y1")}L${length("x2")} ${length("y2")}`;
    case "POLYLINE":
      return `M${String(props.points)}`;
    case "POLYGON":
      return `M${String(props.points)}Z`;
    default:
      throw new Error(`The PDF engine does not support ${type} in an Svg.`);
  }
}

interface SvgPaint {
  fill?: string;
  stroke?: string;
  strokeWidth?: number | string;
  transform?: string;
}

function drawShapes(parent: PdfNode, inherited: SvgPaint): string {
  return parent.children
    .map((node) => {
      const own = node.props as SvgPaint;
      const paint = {
        ...inherited,
        ...own,
        transform: `${inherited.transform ?? ""} ${own.transform ?? ""}`,
      };
      if (node.type === "G") return drawShapes(node, paint);
      const { fill = "#000000", stroke = "none", strokeWidth = 1, transform } = paint;
      const path = pdfPath(pathOf(node), transform.trim());
      const filled = fill === "none" ? "" : `${pdfColor(fill)} rg ${path}f\n`;
      return stroke === "none"
        ? filled
        : `${filled}${pdfColor(stroke)} RG ${Number(strokeWidth)} w ${path}S\n`;
    })
    .join("");
}

export function readDrawing(svg: PdfNode): Drawing {
  const {
    width,
    height,
    viewBox: given,
  } = svg.props as Partial<Record<"width" | "height" | "viewBox", string>>;
  const viewBox = (given ?? `0 0 ${width} ${height}`).split(/[ ,]+/).map(Number);
  if (viewBox.some(Number.isNaN))
    throw new Error("An Svg needs a viewBox, or a width and a height in points.");
  const size = { width: Number(width ?? viewBox[2]), height: Number(height ?? viewBox[3]) };
  return { kind: "drawing", ...size, viewBox, operators: drawShapes(svg, {}) };
}
