/** Goes into the JSON just as it is written, which a JavaScript value could not. */
const raw = (json) => `<raw>${json}</raw>`;

export const toJson = (value) => JSON.stringify(value)?.replace(/"<raw>(.*?)<\/raw>"/g, "$1");

/** Postgres holds neither, so every place gets both. */
export const NOT_TEXT = ["a\0b", "a\ud800b"];

export const WRONG_TYPES = [null, true, 7, "text", [], [[]], [null], {}, { toString: 1 }, { a: { b: [] } }];

const NUMBERS = [
  ...[0, -1, 0.5, 1e-7, 2 ** 31, 2 ** 53 - 1, 1e21, -1e308, 5e-324],
  ...["1e999", "-0", "9".repeat(400), "999999999999999.9999999999"].map(raw),
];
const DECIMALS = [
  "0",
  "-0",
  "-1",
  "0.0000000001",
  "999999999999999",
  "-999999999999999.9999999999",
  "NaN",
  "1e3",
];
const DATES = [
  "1900-01-01",
  "2999-12-31",
  "0000-01-01",
  "9999-12-31",
  "2026-02-30",
  "2026-13-01",
  "2026-1-1",
];
const WORDS = [
  ...["", " ", "%", "\\", "'", "(", "\r\n", "\u0001", "\u202e", "\uffff", "\u{10ffff}", "😀", "\u0301"],
  ...["__proto__", "constructor", "und", "x-a", "XXX", "ß".repeat(60), "漢".repeat(1000), "x".repeat(3000)],
];

export const BAD_IDS = [
  "0",
  "null",
  "inv_" + "z".repeat(26),
  "cus_" + "0".repeat(26),
  "inv_" + "0".repeat(3000),
];

/** Values of the right type at or past its edge, which get further in than those of a wrong one. */
export function edgesOf(schemas) {
  const described = JSON.stringify(schemas.map(({ type, format, pattern }) => [type, format, pattern]));
  if (described.includes('"date"')) return DATES;
  if (described.includes("[a-z]{3}_")) return BAD_IDS;
  if (/"number"|"integer"/.test(described)) return [...NUMBERS, ...DECIMALS];
  return [...WORDS, ...schemas.flatMap((schema) => schema.enum ?? [])];
}

export const BROKEN_BODIES = [
  ...[
    "{",
    '{"a":',
    '{"a":1,}',
    "[]",
    "null",
    '"text"',
    "7",
    "\0",
    "\ufeff",
    '{"a":"\\u12"}',
    '{"a":1,"a":2}',
  ],
  ...[
    '{"__proto__":{"a":1}}',
    '{"a\\u0000":1}',
    "[".repeat(5000),
    'Name\n"a',
    "Name\na\0b",
    "PK\u0003\u0004",
  ],
  Uint8Array.of(0xff, 0xfe, 0x7b, 0x00, 0x00, 0xd8),
  Uint8Array.of(0x7b, 0x22, 0xc3, 0x28),
];

/** As they stand in a URL. */
export const BAD_ENCODINGS = ["%00", "%ED%A0%80", "%ZZ", "%FF", "..%2F.."];
