import { LineBreaker } from "linebreak";

const WRITTEN_WITHOUT_SPACES = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\u200b\u3000]/u;

// Bounded, because Intl.Segmenter's time grows with the square of the length.
const THAI_STRETCH = /\p{sc=Thai}{1,500}\p{M}*/gu;
const thaiWords = new Intl.Segmenter("th", { granularity: "word" });

/** Whether a line may end inside this word even though the next line could hold all of it. */
export function breaksFreely(word: string): boolean {
  return WRITTEN_WITHOUT_SPACES.test(word);
}

/** Where a line may end inside a word, by Unicode's rules and a Thai dictionary. The last is its end. */
export function breakPoints(word: string): number[] {
  const points = new Set<number>();
  for (const { position } of new LineBreaker(word)) {
    // Readers take a hyphen that ends a line for hyphenation, and drop it from the copied text.
    if (word[position - 1] !== "-") points.add(position);
  }
  for (const { 0: thai, index: start } of word.matchAll(THAI_STRETCH)) {
    for (const { index } of thaiWords.segment(thai)) if (index > 0) points.add(start + index);
  }
  return [...points.add(word.length)].sort((a, b) => a - b);
}
