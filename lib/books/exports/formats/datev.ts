import iconv from "iconv-lite";
import { todayOf } from "@/lib/accounts/organizations/load-organization";
import { yearOf } from "@/lib/core/calendar";
import { nationalCurrency } from "@/lib/core/document/currency";
import { quoteCsv } from "@/lib/platform/files/write-csv";
import { DEFAULT_SETTINGS } from "../codes";
import type { ExportSource, ExportWriter } from "../source";
import { type PlannedFile, writeSplit } from "../split";
import { type Booking, bookingsOf } from "./datev-bookings";

function pairs(count: number, kind: string, content: string): string[] {
  return Array.from({ length: count }, (_, index) => [
    `"${kind} ${index + 1}`,
    `"${content} ${index + 1}`,
  ]).flat();
}

const names = (list: string): string[] => list.split(/;\s*/);

// The 125 columns of a Buchungsstapel in format version 13. A quotation mark marks those that hold text.
const MARKED = [
  ...names(`Umsatz (ohne Soll/Haben-Kz); "Soll/Haben-Kennzeichen; "WKZ Umsatz; Kurs; Basis-Umsatz; "WKZ Basis-Umsatz; Konto;
    Gegenkonto (ohne BU-Schlüssel); "BU-Schlüssel; Belegdatum; "Belegfeld 1; "Belegfeld 2; Skonto; "Buchungstext;
    Postensperre; "Diverse Adressnummer; Geschäftspartnerbank; Sachverhalt; Zinssperre; "Beleglink`),
  ...pairs(8, "Beleginfo - Art", "Beleginfo - Inhalt"),
  ...names(`"KOST1 - Kostenstelle; "KOST2 - Kostenstelle; Kost-Menge; "EU-Land u. UStID (Bestimmung);
    EU-Steuersatz (Bestimmung); "Abw. Versteuerungsart; Sachverhalt L+L; Funktionsergänzung L+L; BU 49 Hauptfunktionstyp;
    BU 49 Hauptfunktionsnummer; BU 49 Funktionsergänzung`),
  ...pairs(20, "Zusatzinformation - Art", "Zusatzinformation- Inhalt"),
  ...names(`Stück; Gewicht; Zahlweise; "Forderungsart; Veranlagungsjahr; Zugeordnete Fälligkeit; Skontotyp; "Auftragsnummer;
    "Buchungstyp; USt-Schlüssel (Anzahlungen); "EU-Land (Anzahlungen); Sachverhalt L+L (Anzahlungen);
    EU-Steuersatz (Anzahlungen); Erlöskonto (Anzahlungen); "Herkunft-Kz; "Buchungs GUID; KOST-Datum; "SEPA-Mandatsreferenz;
    Skontosperre; "Gesellschaftername; Beteiligtennummer; "Identifikationsnummer; "Zeichnernummer; Postensperre bis;
    "Bezeichnung SoBil-Sachverhalt; Kennzeichen SoBil-Buchung; Festschreibung; Leistungsdatum; Datum Zuord. Steuerperiode;
    Fälligkeit; "Generalumkehr (GU); Steuersatz; "Land; "Abrechnungsreferenz; BVV-Position; "EU-Land u. UStID (Ursprung);
    EU-Steuersatz (Ursprung); Abw. Skontokonto`),
];

const DATEV_COLUMNS = MARKED.map((marked) => ({
  name: marked.replace('"', ""),
  isText: marked.startsWith('"'),
}));

const record = (fields: (string | number)[]): Buffer =>
  iconv.encode(`${fields.join(";")}\r\n`, "windows-1252");
const digitsOf = (text: string): string => text.replace(/\D/g, "");

function fiscalYearStart(date: string, { mapping }: ExportSource): string {
  const month = String(
    mapping.datev.fiscalYearStartMonth ?? DEFAULT_SETTINGS.datev.fiscalYearStartMonth,
  ).padStart(2, "0");
  return `${yearOf(date) - (date.slice(5, 7) < month ? 1 : 0)}-${month}-01`;
}

function head(source: ExportSource, currency: string, part?: PlannedFile): Buffer {
  const { context, organization, mapping, query } = source;
  const day = query.to ?? query.from ?? todayOf(organization, context);
  const { from, to } = part ?? { from: day, to: day };
  const usual = DEFAULT_SETTINGS.datev;
  const {
    adviserNumber = usual.adviserNumber,
    clientNumber = usual.clientNumber,
    customerAccount = usual.customerAccount,
  } = mapping.datev;
  const none = quoteCsv("");
  const format = [quoteCsv("EXTF"), 700, 21, quoteCsv("Buchungsstapel"), 13];
  const origin = [digitsOf(context.services.now().toISOString()), "", quoteCsv("RE"), quoteCsv("Arve"), none];
  const books = [
    adviserNumber,
    clientNumber,
    digitsOf(fiscalYearStart(from, source)),
    customerAccount.length - 1,
  ];
  // Financial accounting, for no special purpose, and not locked.
  const batch = [
    digitsOf(from),
    digitsOf(to),
    quoteCsv("Ausgangsrechnungen"),
    none,
    1,
    0,
    0,
    quoteCsv(currency),
  ];
  const unused = ["", none, "", "", none, "", "", none, none];
  return Buffer.concat([
    record([...format, ...origin, ...books, ...batch, ...unused]),
    record(DATEV_COLUMNS.map(({ name }) => name)),
  ]);
}

function line(booking: Booking): Buffer {
  return record(
    DATEV_COLUMNS.map(({ name, isText }) => (isText ? quoteCsv(booking[name] ?? "") : (booking[name] ?? ""))),
  );
}

/** A booking's date has no year, so a file holds one fiscal year. DATEV lists only files whose name begins EXTF_. */
export const writeDatev: ExportWriter = (source) => {
  const currency = nationalCurrency(source.organization.seller.address.country);
  return writeSplit(
    source,
    {
      contentType: "text/csv; charset=windows-1252",
      limits: { documents: Infinity, rows: 99_999 },
      convert: (snapshot) => ({
        group: `EXTF_Buchungsstapel_${yearOf(fiscalYearStart(snapshot.invoice.issueDate, source))}`,
        rows: bookingsOf(snapshot, source.mapping, currency),
      }),
      head: (part) => head(source, currency, part),
      line,
    },
    "EXTF_",
  );
};
