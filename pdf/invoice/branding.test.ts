import fc from "fast-check";
import { expect, test } from "vitest";
import { LAYOUTS } from "@/lib/core/document/branding";
import { countPixels, pictureOf } from "@/test/picture-of-pdf";
import { layoutFaults, printInvoice } from "@/test/print-invoice";
import { line } from "@/test/sample-invoice";
import { LOGO_COLOR, svg } from "@/test/sample-logo";
import { contrast, GREYS, READABLE, themeFor, WHITE } from "../templates/theme";

test.each(LAYOUTS)("%s shows the logo, the accent, and the footer on every page", async (layout) => {
  const branding = {
    layout,
    accent: "#0f6b5c",
    footer: "Toimitusehdot 北京",
    logo: svg().toString("base64"),
  };
  const invoice = { branding, lines: Array(40).fill(line()) };
  const { bytes, pages } = await printInvoice(invoice);
  const picture = await pictureOf(bytes, 72);
  expect(countPixels(picture, LOGO_COLOR) / (72 * 36)).toBeCloseTo(1, 0);
  expect(countPixels(picture, branding.accent)).toBeGreaterThan(50);
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(page.text).toContain(branding.footer);
  expect(layoutFaults(pages)).toEqual([]);
  expect((await printInvoice(invoice)).bytes.equals(bytes)).toBe(true);
});

test("text can be read whatever the accent", () => {
  expect(contrast("#767676", WHITE)).toBeCloseTo(4.54, 2);
  const colours = fc
    .uint8Array({ minLength: 3, maxLength: 3 })
    .map((bytes) => `#${Buffer.from(bytes).toString("hex")}`);
  fc.assert(
    fc.property(colours, (chosen) => {
      const { accent, tint, brand, onBrand } = themeFor(chosen).colors;
      const contrasts = [
        contrast(accent, WHITE),
        contrast(accent, tint),
        contrast(GREYS.muted, tint),
        contrast(onBrand, brand),
      ];
      expect(Math.min(...contrasts)).toBeGreaterThanOrEqual(READABLE);
    }),
    { seed: 2026, examples: [["#ffffff"], ["#000000"], ["#ffff00"]] },
  );
});

test("a footer that no font can print is refused by name", async () => {
  await expect(printInvoice({ branding: { footer: "ᚠ" } })).rejects.toMatchObject({
    fields: [{ path: "branding.footer", message: expect.stringContaining("U+16A0") }],
  });
});
