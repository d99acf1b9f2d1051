import { LineBreaker } from "linebreak";

const WRITTEN_WITHOUT_SPACES =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\u1361\u200b\u3000]/u;

// Bounded, because Intl.Segmenter's time grows with the square of the length.
const NEEDS_DICTIONARY = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{1,500}\p{M}*/gu;
/** It picks the dictionary by the script, whatever the locale. */
const dictionary = new Intl.Segmenter("th", { granularity: "word" });

/** Whether a line may end inside this word even though the next line could hold all of it. */
export function breaksFreely(word: string): boolean {
  return WRITTEN_WITHOUT_SPACES.test(word);
}

/** Where a line may end inside a word, by Unicode's rules and ICU's dictionaries. The last is its end. */
export function breakPoints(word: string): number[] {
  const points = new Set<number>();
  for (const { position } of new LineBreaker(word)) {
    // Readers take a hyphen that ends a line for hyphenation, and drop it from the copied text.
    if (word[position - 1] !== "-") points.add(position);
  }
  for (const { 0: stretch, index: start } of word.matchAll(NEEDS_DICTIONARY)) {
    for (const { index, isWordLike } of dictionary.segment(stretch)) {
      if (index > 0 && isWordLike) points.add(start + index);
    }
  }
  return [...points.add(word.length)].sort((a, b) => a - b);
}
