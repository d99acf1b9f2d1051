import { z } from "zod";
import { optional, text } from "@/lib/core/document/fields";

export const MAX_FILE_BYTES = 5 * 1024 * 1024;
export const MAX_UNPACKED_BYTES = 20 * 1024 * 1024;
export const MAX_ROWS = 10_000;
export const MAX_CELLS = 1_000_000;
export const MAX_CHARACTERS = 10_000_000;
export const MAX_COLUMNS = 300;
/** As in Excel. */
export const MAX_CELL_LENGTH = 32_767;

export const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1257": "Baltic",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "iso-8859-2": "Central European (ISO)",
  macintosh: "Western European (Mac)",
  cp850: "Western European (DOS)",
} as const;

export type Encoding = keyof typeof ENCODINGS;

/** What the user is asked where an import would otherwise have to guess. */
export const questionSchema = z.object({
  message: z.string(),
  parameter: z.string().meta({ description: "The query parameter that takes the answer" }),
  options: z.array(z.object({ value: z.string(), label: z.string() })),
});

/** The answers to the questions that reading any file may raise. */
export const uploadAnswersSchema = z.object({
  encoding: optional(z.enum(Object.keys(ENCODINGS) as Encoding[])).meta({
    description: "Of a CSV file that is not Unicode",
  }),
  sheet: optional(text(200)),
  headerRow: optional(z.coerce.number().int().min(0)).meta({
    description: "Counted from 1. With 0, the file has no header.",
  }),
});

export type UploadAnswers = z.output<typeof uploadAnswersSchema>;
export type Question = z.output<typeof questionSchema>;
