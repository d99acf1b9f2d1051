import type { Labels } from "../translation";
import { sr } from "./sr";

// Serbian's two alphabets match letter for letter, so the words are kept once.
const CYRILLIC = "абвгдђежзијклљмнњопрстћуфхцчџш";
const LATIN = "a b v g d đ e ž z i j k l lj m n nj o p r s t ć u f h c č dž š".split(" ");

function inLatin(letter: string): string {
  const small = letter.toLowerCase();
  const latin = LATIN[CYRILLIC.indexOf(small)] ?? small;
  return letter === small ? latin : latin.charAt(0).toUpperCase() + latin.slice(1);
}

export const srLatn = JSON.parse(JSON.stringify(sr).replace(/\p{Script=Cyrillic}/gu, inLatin)) as Labels;
