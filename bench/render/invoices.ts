import { readInvoice, type Snapshot } from "@/lib/core/document/snapshot";
import { line, sampleInvoice } from "@/test/sample-invoice";

const WORDS =
  `Розробка підтримка сервера дизайн каталогу переклад інструкції налаштування мережі доставка обладнання навчання
   hosting licence storage backup review audit module upgrade cable adapter workshop analytics`.split(/\s+/);

let state = 2026;

/** Seeded, so that every run renders the same series of documents. */
export function randomBelow(limit: number): number {
  state = (state * 48_271) % 2_147_483_647;
  return state % limit;
}

/** Everyday words, and a code that no cache has seen. */
export function freshText(words: number): string {
  const chosen = Array.from({ length: words }, () => WORDS[randomBelow(WORDS.length)]);
  return `${chosen.join(" ")} ${randomBelow(36 ** 5)
    .toString(36)
    .toUpperCase()}`;
}

export function freshInvoice(lines: number) {
  return sampleInvoice({
    number: `2026-${randomBelow(1e6)}`,
    locale: "uk",
    lines: Array.from({ length: lines }, () =>
      line({
        description: freshText(2 + randomBelow(4)),
        quantity: String(1 + randomBelow(40)),
        unitPrice: `${randomBelow(900)}.${10 + randomBelow(90)}`,
      }),
    ),
  });
}

export function freshSnapshot(lines: number): Snapshot {
  return readInvoice(freshInvoice(lines));
}
