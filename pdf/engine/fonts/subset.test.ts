import * as harfbuzz from "harfbuzzjs";
import { expect, test } from "vitest";
import { SANS, STACKS } from "./families";
import { subsetOf } from "./subset";

test("one worker can subset every face, and keeps just the outlines that were asked for", () => {
  for (const face of new Set(STACKS.default.flatMap(({ faces }) => Object.values(faces)))) {
    const [kept, dropped] = [20, 21, 22, 23, 24].filter((id) => face.font.glyphToPath(id) !== "");
    const subset = new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(subsetOf(face, [kept]))));
    subset.setScale(1000, 1000);
    expect(subset.glyphToPath(kept), face.name).toBe(face.font.glyphToPath(kept));
    expect(subset.glyphHAdvance(kept)).toBe(face.advance(kept));
    expect(subset.glyphToPath(dropped)).toBe("");
    expect(face.description.postscriptName).toMatch(/^Noto[\w-]+$/);
  }
});

test("with every face open, all of the largest can still be kept", () => {
  const faces = [...new Set(STACKS.default.flatMap(({ faces }) => Object.values(faces)))];
  for (const face of faces) subsetOf(face, [20]);
  const chinese = faces.find(({ name }) => name === "NotoSansSC_400Regular");
  const subset = subsetOf(chinese, [...Array(30_000).keys()]);
  const font = new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(subset)));
  font.setScale(1000, 1000);
  expect(font.glyphToPath(20_000)).toMatch(/^M/);
  expect(font.glyphToPath(20_000)).toBe(chinese.font.glyphToPath(20_000));
});

test("a face is described from its own tables", () => {
  expect(SANS.faces.italic.description).toMatchObject({
    postscriptName: "NotoSans-Italic",
    metrics: { Ascent: 1069, Descent: -293, CapHeight: 714, ItalicAngle: -12 },
  });
});
