import { expect, test } from "vitest";
import { insertLink, toggleEmphasis, toggleLinePrefix } from "./markdown-edits";

const numbered = toggleLinePrefix((index) => `${index + 1}. `);

// The selection is between ‹ and ›.
test.each([
  [toggleEmphasis("**"), "pay ‹now ›please", "pay **‹now›** please"],
  [toggleEmphasis("**"), "pay **‹now›**", "pay ‹now›"],
  [toggleEmphasis("*"), "**‹now›**", "***‹now›***"],
  [toggleEmphasis("*"), "***‹now›***", "**‹now›**"],
  [toggleEmphasis("*"), "a ‹›", "a *‹›*"],
  [numbered, "a\n- b‹b\nc\n›d", "a\n‹1. bb\n2. c›\nd"],
  [numbered, "‹1. a\n2. b›", "‹a\nb›"],
  [numbered, "‹›\na", "1. ‹›\na"],
  [insertLink, "see ‹terms›", "see [terms](‹https://›)"],
])("edit %#", (editing, before, after) => {
  const source = before.replace(/[‹›]/g, "");
  const { range, text, selection } = editing(source, before.indexOf("‹"), before.indexOf("›") - 1);
  const result = [...(source.slice(0, range[0]) + text + source.slice(range[1]))];
  expect(result.toSpliced(selection[1], 0, "›").toSpliced(selection[0], 0, "‹").join("")).toBe(after);
});
