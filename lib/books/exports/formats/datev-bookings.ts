import anyAscii from "any-ascii";
import { type Decimal, decimal, roundedQuotient, ZERO } from "@/lib/core/document/decimal";
import type { Invoice } from "@/lib/core/document/invoice";
import { Money, signed } from "@/lib/core/document/money";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { fullVatId } from "@/lib/core/document/vat-id";
import { isMemberState } from "@/lib/core/document/vat-rates";
import { normalize } from "@/lib/core/i18n/normalize";
import { escapeFormula, withDecimalComma } from "@/lib/platform/files/write-csv";
import { bookingContextOf, requireCodes } from "../codes";
import { shortened } from "../items";
import { type Mapping, parseTreatment, ROUNDING, USUAL_CUSTOMER_ACCOUNT } from "../schemas";
import { isSharedRate } from "../skr";
import { cannotHold, inHundredths } from "../source";
import { treatmentOf } from "../treatments";

/** By the names of DATEV's columns. */
export type Booking = Record<string, string | undefined>;

const MAX = { amount: "1e10", number: 36, text: 60, vatId: 15, note: 210, notes: 8 };
const INTRA_EU = ["AE 0", "K 0"];
/** No key at all, as on an automatic account, or one of those for German VAT. */
const DOMESTIC_KEYS = ["", "2", "3", "101", "102"];
const BEYOND_WINDOWS_1252 = /[^\x20-\x7e\xa0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]+/gu;

function toWindows1252(text: string): string {
  return escapeFormula(
    normalize(text)
      .replace(/\p{Cc}+/gu, " ")
      .replace(BEYOND_WINDOWS_1252, (run) => anyAscii(run)),
  );
}

const dayMonthYear = (date: string): string => date.split("-").reverse().join("");

/** Text that was shortened or transliterated to fit its own column is repeated whole in the Beleginfo columns. */
function notesOf(invoice: Invoice, notes: Record<string, string | false | undefined>): Booking {
  const pieces = Object.entries(notes).flatMap(([kind, text]) =>
    (toWindows1252(text || "").match(new RegExp(`.{1,${MAX.note - 1}}`, "g")) ?? []).map(
      (piece) => [kind, escapeFormula(piece)] as const,
    ),
  );
  if (pieces.length > MAX.notes) throw cannotHold("datev", invoice, "the buyer's name is too long");
  return Object.fromEntries(
    pieces.flatMap(
      ([kind, piece], index) =>
        [
          [`Beleginfo - Art ${index + 1}`, kind],
          [`Beleginfo - Inhalt ${index + 1}`, piece],
        ] as const,
    ),
  );
}

function headingOf(invoice: Invoice, mapping: Mapping): Booking {
  const { number, issueDate, dueDate, buyer, precedingInvoice } = invoice;
  // The supply date sets the tax period, so a credit note gets none: it belongs to the period of its issue (§
  // 17 UStG).
  const supplyDate = invoice.type === "invoice" ? invoice.supplyDate : undefined;
  const voucher = anyAscii(number)
    .replace(/[^a-z\d$&%*+/-]/gi, "-")
    .replace(/^[+-]+/, "");
  if (voucher.length > MAX.number)
    throw cannotHold("datev", invoice, `its number has over ${MAX.number} characters`);
  const name = toWindows1252(buyer.name);
  return {
    "WKZ Umsatz": invoice.currency,
    Konto: mapping.datev.customerAccount ?? USUAL_CUSTOMER_ACCOUNT,
    Belegdatum: dayMonthYear(issueDate).slice(0, 4),
    "Belegfeld 1": voucher,
    Buchungstext: shortened(name, MAX.text),
    // If this is empty, DATEV locks the whole batch on import.
    Festschreibung: "0",
    Leistungsdatum: supplyDate && dayMonthYear(supplyDate),
    "Datum Zuord. Steuerperiode": supplyDate && dayMonthYear(supplyDate),
    Fälligkeit: dueDate && dayMonthYear(dueDate),
    ...notesOf(invoice, {
      Belegnummer: voucher !== number && number,
      "Korrektur zu": precedingInvoice?.number,
      Kunde: name.length > MAX.text && buyer.name,
    }),
  };
}

function writeAmount(invoice: Invoice, amount: Decimal): string {
  if (amount.abs().gte(MAX.amount))
    throw cannotHold("datev", invoice, `${amount.toFixed()} has over ten digits`);
  return withDecimalComma(inHundredths("datev", invoice, amount.abs().toFixed()));
}

/** DATEV's exchange rate is the inverse of ours: units of foreign currency for one unit of the books' currency. */
function conversionOf(invoice: Invoice, amount: Decimal, baseCurrency: string): Booking {
  if (invoice.taxCurrency?.code !== baseCurrency) return {};
  const { rate } = invoice.taxCurrency;
  return {
    Kurs: withDecimalComma(roundedQuotient(decimal("1"), decimal(rate), 6).toFixed(6)),
    "Basis-Umsatz": writeAmount(invoice, new Money(baseCurrency).round(amount.times(rate))),
    "WKZ Basis-Umsatz": baseCurrency,
  };
}

/** The country and rate from which DATEV works out another member state's VAT. */
function destinationOf(invoice: Invoice, treatment: string, taxKey: string, mapping: Mapping): Booking {
  const { rate, country } = parseTreatment(treatment);
  if (!country || !isMemberState(country) || country === "DE") return {};
  if (isSharedRate(treatment, bookingContextOf(invoice, mapping)) && DOMESTIC_KEYS.includes(taxKey))
    return {};
  return {
    "EU-Land u. UStID (Bestimmung)": country.replace("GR", "EL"),
    "EU-Steuersatz (Bestimmung)": withDecimalComma(decimal(rate).toFixed(2)),
  };
}

/** A booking with VAT for each rate, and one for the rounding. DATEV takes no booking of zero. */
export function bookingsOf(
  { invoice, calculation: { totals } }: Snapshot,
  mapping: Mapping,
  baseCurrency: string,
): Booking[] {
  const heading = headingOf(invoice, mapping);
  const vatId = fullVatId(invoice.buyer.vatId, invoice.buyer.address.country);
  const parts = [
    ...totals.vatBreakdown.map((row) => ({
      treatment: treatmentOf(row, invoice),
      amount: signed(invoice.type, row.taxableAmount).plus(signed(invoice.type, row.vatAmount)),
    })),
    { treatment: ROUNDING, amount: signed(invoice.type, totals.roundingAmount) },
  ];
  return parts
    .filter(({ amount }) => !amount.eq(ZERO))
    .map(({ treatment, amount }) => {
      const namesBuyer = INTRA_EU.includes(treatment);
      const { account, taxCode } = requireCodes("datev", treatment, invoice, mapping);
      if (namesBuyer && vatId && vatId.length > MAX.vatId) {
        throw cannotHold("datev", invoice, `the buyer's VAT number has over ${MAX.vatId} characters`);
      }
      return {
        ...heading,
        ...conversionOf(invoice, amount, baseCurrency),
        "Umsatz (ohne Soll/Haben-Kz)": writeAmount(invoice, amount),
        "Soll/Haben-Kennzeichen": amount.gt(ZERO) ? "S" : "H",
        "Gegenkonto (ohne BU-Schlüssel)": account,
        "BU-Schlüssel": taxCode,
        "EU-Land u. UStID (Bestimmung)": namesBuyer && vatId ? toWindows1252(vatId) : undefined,
        ...destinationOf(invoice, treatment, taxCode, mapping),
        "Zusatzinformation - Art 1": "Umsatzsteuer",
        "Zusatzinformation- Inhalt 1": treatment,
      };
    });
}
