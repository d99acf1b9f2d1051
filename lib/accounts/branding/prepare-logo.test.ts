import { createCipheriv } from "node:crypto";
import sharp from "sharp";
import { expect, test } from "vitest";
import { LOGO_COLOR, svg } from "@/test/sample-logo";
import { MAX_STORED_BYTES, prepareLogo } from "./prepare-logo";

const prepare = (bytes) => prepareLogo(bytes.toString("base64"));
const raster = () => sharp(svg(), { density: 720 });
const opaque = () => raster().flatten({ background: "#fff" });

test.each([
  ["an SVG", () => svg()],
  ["a transparent PNG", () => raster().png().toBuffer()],
  ["a 16-bit interlaced PNG", () => raster().toColourspace("rgb16").png({ progressive: true }).toBuffer()],
  ["a WebP", () => raster().webp({ lossless: true }).toBuffer()],
  ["a CMYK JPEG", () => opaque().withIccProfile("cmyk").toColourspace("cmyk").jpeg().toBuffer()],
  ["a JPEG on its side", () => opaque().rotate(270).withMetadata({ orientation: 6 }).jpeg().toBuffer()],
])("%s becomes upright, opaque sRGB with no margin", async (_, make) => {
  const { width, height, png } = await prepare(await make());
  expect(height).toBe(200);
  expect(width / height).toBeCloseTo(2, 0);
  const stored = sharp(Buffer.from(png, "base64"));
  expect(await stored.metadata()).toMatchObject({ space: "srgb", hasAlpha: false, hasProfile: false });
  const middle = await stored.extract({ left: 200, top: 100, width: 1, height: 1 }).raw().toBuffer();
  Buffer.from(LOGO_COLOR.slice(1), "hex").forEach((channel, at) =>
    expect(Math.abs(middle[at] - channel)).toBeLessThan(25),
  );
});

test("even noise is stored small", async () => {
  const noise = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(
    Buffer.alloc(600 * 200),
  );
  const { png } = await prepare(
    await sharp(noise, { raw: { width: 600, height: 200, channels: 1 } })
      .png()
      .toBuffer(),
  );
  expect(Buffer.from(png, "base64").length).toBeLessThanOrEqual(MAX_STORED_BYTES);
});

test("an SVG may refer to its own parts", async () => {
  const own = `<linearGradient id="g"><stop stop-color="red"/></linearGradient><rect id="r" width="9" height="9" fill="url('#g')"/><use href="#r" x="9"/>`;
  const { width, height } = await prepare(svg(own));
  expect(width / height).toBeCloseTo(2, 1);
});

const huge = { create: { width: 5100, height: 5000, channels: 3, background: "red" } };

test.each([
  ["PNG, JPEG, WebP or SVG", () => raster().gif().toBuffer()],
  ["over the limit of 2 MB", () => Buffer.alloc(3_000_000)],
  ["25 million pixels", () => sharp(huge).jpeg({ optimiseCoding: false }).toBuffer()],
  ["cannot be used", async () => (await raster().png().toBuffer()).subarray(0, 300)],
  ["cannot be used", () => svg("<rect")],
  ["shows on white paper", () => svg(`<rect width="9" height="9" fill="white"/>`)],
  ["refers to other files", () => svg(`<image href="photo.png" width="9" height="9"/>`)],
  ["refers to other files", () => svg(`<style>@import "brand.css";</style>`)],
])("a refusal says “%s”", async (words, make) => {
  await expect(prepare(await make())).rejects.toMatchObject({
    fields: [{ path: "branding.logo", message: expect.stringContaining(words) }],
  });
});

test("a path is not a logo", async () => {
  await expect(prepareLogo("./logo.png")).rejects.toThrow("Arve opens no address");
});
