import type { Face } from "../engine/fonts/face";
import type { Mark } from "../engine/marks";
import type { Shaped } from "../engine/text/shape";
import { type Character, embedFont, hex4 } from "../engine/fonts/embed";
import { num } from "./operators";
import type { PdfFile, Reference } from "../engine/pdf-file";

/** The characters that one document takes from one face. */
class UsedFont {
  readonly characters: Character[] = [];
  reference: Reference | undefined;
  private readonly codes = new Map<string, (Character & { code: string })[]>();

  constructor(
    readonly name: string,
    private readonly face: Face,
  ) {}

  /** A word as the inside of a TJ array: its codes, and the kerning between them. */
  encode({ letters, width }: Shaped): string {
    const parts = ["<"];
    let pen = 0;
    for (const { id, x, text, stretchedTo } of letters) {
      const character = this.characterFor(id, text);
      if (x !== null && x !== pen) parts.push(`>${pen - x}<`);
      parts.push(stretchedTo === undefined ? character.code : stretched(character, stretchedTo));
      pen = (x ?? pen) + (stretchedTo ?? character.width);
    }
    parts.push(pen === width ? ">" : `>${pen - width} `);
    return parts.join("");
  }

  private characterFor(id: number, text: string): Character & { code: string } {
    const forms = this.codes.get(text) ?? [];
    for (const form of forms) if (form.id === id) return form;
    const character = { id, text, width: this.face.advance(id), code: hex4(this.characters.length + 1) };
    this.characters.push(character);
    this.codes.set(text, [...forms, character]);
    return character;
  }
}

/** Leaves the TJ array to set one code under a horizontal scale, and opens another. */
function stretched({ code, width }: Character & { code: string }, to: number): string {
  return `>]TJ ${num((100 * to) / width)} Tz<${code}>Tj 100 Tz[<`;
}

export interface EncodedWord {
  font: UsedFont;
  operands: string;
}

/** A document's fonts. Codes go by first use in it, so nothing rendered before can change its bytes. */
export class DocumentFonts {
  private readonly fonts = new Map<Face, UsedFont>();
  private readonly words = new Map<Shaped, EncodedWord>();

  /** Embeds what the pages use, so that each can refer to its fonts as it is painted. */
  embed(file: PdfFile, pages: readonly (readonly Mark[])[]): void {
    for (const marks of pages) {
      for (const { ink } of marks) {
        if (ink.kind === "text") for (const { shaped } of ink.line.runs) this.encode(shaped);
      }
    }
    for (const [face, font] of this.fonts) font.reference = embedFont(file, face, font.characters);
  }

  encode(shaped: Shaped): EncodedWord {
    const known = this.words.get(shaped);
    if (known) return known;
    const font = this.fonts.get(shaped.face) ?? new UsedFont(`T${this.fonts.size + 1}`, shaped.face);
    const word = { font, operands: font.encode(shaped) };
    this.fonts.set(shaped.face, font);
    this.words.set(shaped, word);
    return word;
  }
}
