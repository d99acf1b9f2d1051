import iconv from "iconv-lite";
import { yearOf } from "@/lib/core/calendar";
import { nationalCurrency } from "@/lib/core/document/currency";
import { todayOf } from "@/lib/accounts/organizations/load-organization";
import { quoted } from "@/lib/platform/files/write-csv";
import { DEFAULT_SETTINGS } from "../codes";
import type { Source, Writer } from "../source";
import { type Part, writeSplit } from "../split";
import { type Booking, bookingsOf } from "./datev-bookings";
import { DATEV_COLUMNS } from "./datev-columns";

const record = (fields: (string | number)[]): Buffer =>
  iconv.encode(`${fields.join(";")}\r\n`, "windows-1252");
const digitsOf = (text: string): string => text.replace(/\D/g, "");

function fiscalYearStart(date: string, { mapping }: Source): string {
  const month = String(
    mapping.datev.fiscalYearStartMonth ?? DEFAULT_SETTINGS.datev.fiscalYearStartMonth,
  ).padStart(2, "0");
  return `${yearOf(date) - (date.slice(5, 7) < month ? 1 : 0)}-${month}-01`;
}

function head(source: Source, currency: string, part?: Part): Buffer {
  const { context, organization, mapping, query } = source;
  const day = query.to ?? query.from ?? todayOf(organization, context);
  const { from, to } = part ?? { from: day, to: day };
  const usual = DEFAULT_SETTINGS.datev;
  const {
    adviserNumber = usual.adviserNumber,
    clientNumber = usual.clientNumber,
    customerAccount = usual.customerAccount,
  } = mapping.datev;
  const none = quoted("");
  const format = [quoted("EXTF"), 700, 21, quoted("Buchungsstapel"), 13];
  const origin = [digitsOf(context.services.now().toISOString()), "", quoted("RE"), quoted("Arve"), none];
  const books = [
    adviserNumber,
    clientNumber,
    digitsOf(fiscalYearStart(from, source)),
    customerAccount.length - 1,
  ];
  // Financial accounting, for no special purpose, and not locked.
  const batch = [digitsOf(from), digitsOf(to), quoted("Ausgangsrechnungen"), none, 1, 0, 0, quoted(currency)];
  const unused = ["", none, "", "", none, "", "", none, none];
  return Buffer.concat([
    record([...format, ...origin, ...books, ...batch, ...unused]),
    record(DATEV_COLUMNS.map(({ name }) => name)),
  ]);
}

function line(booking: Booking): Buffer {
  return record(
    DATEV_COLUMNS.map(({ name, isText }) => (isText ? quoted(booking[name] ?? "") : (booking[name] ?? ""))),
  );
}

/** A booking's date has no year, so a file holds one fiscal year. DATEV lists only files whose name begins EXTF_. */
export const writeDatev: Writer = (source) => {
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
