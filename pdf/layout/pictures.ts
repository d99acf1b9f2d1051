import { create } from "qrcode";
import { type Logo, LOGO_BOX } from "@/lib/core/document/branding";
import { type Box, fill, offset, overlay } from "../engine/marks";
import { WHITE } from "./colors";

/** A picture of few pixels is not blown up past this, where it would blur. */
const MOST_POINTS_PER_PIXEL = 0.75;
/** The blank border that scanners need, in modules. */
const QUIET_ZONE = 4;

export function logoBox(logo: Logo): Box & { width: number } {
  const scale = Math.min(LOGO_BOX.width / logo.width, LOGO_BOX.height / logo.height, MOST_POINTS_PER_PIXEL);
  const [width, height] = [logo.width * scale, logo.height * scale];
  return { width, height, marks: [{ x: 0, y: 0, width, height, ink: { kind: "picture", png: logo.png } }] };
}

/** A QR code of the text's UTF-8 bytes, on a white square of the given side. */
export function qrCode(content: string, side: number): Box {
  const { modules } = create([{ data: Buffer.from(content), mode: "byte" }], { errorCorrectionLevel: "M" });
  const border = (side * QUIET_ZONE) / (modules.size + 2 * QUIET_ZONE);
  const inner = side - 2 * border;
  const ink = { kind: "grid", columns: modules.size, cells: modules.data } as const;
  const code = { height: inner, marks: [{ x: 0, y: 0, width: inner, height: inner, ink }] };
  return overlay([fill(side, side, WHITE, 3), offset(code, border, border)]);
}
