import { Document } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import { type Branding, PLAIN_BRANDING } from "@/lib/core/document/branding";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { singleLine } from "../../engine/text/characters";
import { parseNotes } from "../notes/parse";
import { themeFor } from "../theme";
import { Wording } from "../wording";
import { Banner } from "./banner";
import { Classic } from "./classic";
import { Compact } from "./compact";
import { type InvoiceProps, type PrintedInvoice, shortNumber, titleTerm } from "./parts";

const TEMPLATES: Record<Branding["layout"], (props: InvoiceProps) => ReactElement> = {
  classic: Classic,
  banner: Banner,
  compact: Compact,
};

/** The react-pdf document of an invoice, in the layout that its branding names. */
export function invoiceDocument(snapshot: Snapshot<InvoiceOrDraft>): ReactElement {
  const { layout, accent, footer, logo } = snapshot.branding ?? PLAIN_BRANDING;
  const { notes } = snapshot.invoice;
  const words = new Wording(snapshot.invoice);
  const invoice: PrintedInvoice = {
    ...snapshot.invoice,
    calculation: snapshot.calculation,
    words,
    theme: themeFor(accent, words.isMirrored),
    logo,
    footer: footer?.trim(),
    parsedNotes: notes === undefined ? undefined : parseNotes(notes, "notes"),
  };
  const Template = TEMPLATES[layout];
  return (
    <Document
      title={`${words.term(titleTerm(invoice))} ${shortNumber(invoice)}`}
      author={singleLine(invoice.seller.name)}
      language={words.language}
      creationDate={new Date(`${invoice.issueDate}T00:00:00Z`)}
    >
      <Template invoice={invoice} />
    </Document>
  );
}
