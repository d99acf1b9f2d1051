// The structured creditor reference of ISO 11649: RF, two check digits and up to 21 letters or digits.

function remainderBy97(characters: string): number {
  const digits = characters.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  return Number(BigInt(digits) % 97n);
}

/** The reference with no spaces, if it is a creditor reference and its check digits are right. */
export function asCreditorReference(reference: string): string | undefined {
  const compact = reference.replace(/\s/g, "").toUpperCase();
  const isValid =
    /^RF\d\d[A-Z0-9]{1,21}$/.test(compact) && remainderBy97(compact.slice(4) + compact.slice(0, 4)) === 1;
  return isValid ? compact : undefined;
}

/** Finnish banks want their national check digit inside an RF reference, and to others it is just a digit. */
function withNationalCheckDigit(digits: string): string {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, index) => total + Number(digit) * Number("731"[index % 3]), 0);
  return `${digits}${(10 - (sum % 10)) % 10}`;
}

/** Made of the year and the sequence number, which together are unique whatever the number pattern is. */
export function creditorReferenceFor(year: number, sequence: number): string {
  const body = withNationalCheckDigit(String(year).padStart(4, "0") + String(sequence).padStart(4, "0"));
  return `RF${String(98 - remainderBy97(`${body}RF00`)).padStart(2, "0")}${body}`;
}
