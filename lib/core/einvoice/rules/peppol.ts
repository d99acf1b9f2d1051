import { decimal, ZERO } from "@/lib/core/document/decimal";
import { PEPPOL_SCHEMES } from "@/lib/core/document/electronic-address";
import { vatUses } from "@/lib/core/document/requirements";
import { rateOf } from "@/lib/core/document/vat";
import { countryOfVatId } from "@/lib/core/document/vat-id";
import { passesItsCheck } from "../identifiers";
import { isDomestic } from "../parties";
import { addressNeeds, type Need, type PartyRole, PARTY_ROLES, type RuleInput, unless } from "./need";
import { germanNeeds } from "./xrechnung";

function endpointNeeds(subject: RuleInput, role: PartyRole): Need[] {
  const { endpoint } = subject[role];
  const path = `${role}.electronicAddress`;
  if (!endpoint) return [[path, `needs the ${role}'s electronic address`]];
  if (!PEPPOL_SCHEMES.has(endpoint.scheme))
    return [[path, `cannot deliver to an address of scheme ${endpoint.scheme}`]];
  return unless(
    passesItsCheck(endpoint),
    path,
    `refuses the ${role}'s electronic address, whose length or check digits are wrong`,
  );
}

/** A registration number has a scheme only if it is of the kind that its country gives out. */
function registerNeeds(subject: RuleInput, role: PartyRole, name: string, { optional = false } = {}): Need[] {
  const { legalId } = subject[role];
  const isMet = legalId ? legalId.scheme : optional;
  return unless(
    isMet,
    `${role}.registrationId`,
    `needs the ${role}'s registration number to be a valid ${name}`,
  );
}

/** The seller, and within the seller's country the buyer too. */
function rolesIn(subject: RuleInput, country: string): readonly PartyRole[] {
  return isDomestic(subject, country) ? PARTY_ROLES : ["seller"];
}

function danishNeeds(subject: RuleInput): Need[] {
  const isNegativeCredit =
    subject.invoice.type === "credit_note" && decimal(subject.calculation.totals.amountDue).lt(ZERO);
  return [
    ...rolesIn(subject, "DK").flatMap((role) =>
      registerNeeds(subject, role, "CVR number", { optional: role === "buyer" }),
    ),
    ...unless(
      !isNegativeCredit || !isDomestic(subject, "DK"),
      "lines",
      "allows no negative credit note within Denmark",
    ),
  ];
}

function dutchNeeds(subject: RuleInput): Need[] {
  const { type, payment, precedingInvoice } = subject.invoice;
  const due = decimal(subject.calculation.totals.amountDue);
  const buyerPays = type === "invoice" ? due.gt(ZERO) : due.lt(ZERO);
  return [
    ...rolesIn(subject, "NL").flatMap((role) => [
      ...addressNeeds(subject, role, ["lines", "postalCode", "city"]),
      ...registerNeeds(subject, role, "KvK number or OIN", { optional: true }),
    ]),
    ...unless(
      payment?.iban ?? !(buyerPays && isDomestic(subject, "NL")),
      "payment.iban",
      "needs an IBAN to pay to",
    ),
    ...unless(
      type === "invoice" || precedingInvoice,
      "precedingInvoice",
      "needs the invoice that this corrects",
    ),
  ];
}

function icelandicNeeds(subject: RuleInput): Need[] {
  return rolesIn(subject, "IS").flatMap((role) => [
    ...registerNeeds(subject, role, "kennitala"),
    ...addressNeeds(subject, role, ["lines", "postalCode"]),
  ]);
}

function italianNeeds(subject: RuleInput): Need[] {
  const { taxId } = subject.seller;
  return [
    ...addressNeeds(subject, "seller", ["lines", "postalCode", "city"]),
    ...unless(
      taxId === undefined || /^[A-Z0-9]{11,16}$/.test(taxId),
      "seller.vatId",
      "needs the seller's VAT number, or a codice fiscale as the registration number",
    ),
  ];
}

function norwegianNeeds({ seller: { vatId } }: RuleInput): Need[] {
  if (!vatId?.startsWith("NO")) return [];
  const [, id = ""] = /^NO(\d{9})MVA$/.exec(vatId) ?? [];
  return unless(
    passesItsCheck({ scheme: "0192", id }),
    "seller.vatId",
    "refuses the seller's VAT number, whose length or check digit is wrong",
  );
}

function swedishNeeds(subject: RuleInput): Need[] {
  const { vatId, taxId } = subject.seller;
  const needs = [
    ...registerNeeds(subject, "seller", "organisation number", { optional: true }),
    // All that a Swedish seller may state in its place is approval for F-tax, which we cannot vouch for.
    ...unless(taxId === undefined, "seller.vatId", "needs the seller's VAT number"),
  ];
  if (!vatId?.startsWith("SE")) return needs;
  const foreignRate = vatUses(subject.invoice).find(
    ({ vat }) => vat.category === "S" && !["6", "12", "25"].includes(rateOf(vat)),
  );
  return [
    ...needs,
    ...unless(/^SE\d{12}$/.test(vatId), "seller.vatId", "needs a Swedish VAT number to have 12 digits"),
    ...unless(
      !foreignRate,
      `${foreignRate?.path}.rate`,
      "lets a Swedish seller charge only 6, 12 or 25% VAT",
    ),
  ];
}

type Rules = Record<string, (subject: RuleInput) => Need[]>;

/** Some national rules go by the seller's address, and others by the seller's VAT number. */
const BY_ADDRESS: Rules = {
  DE: (subject) => (isDomestic(subject, "DE") ? germanNeeds(subject) : []),
  DK: danishNeeds,
  IS: icelandicNeeds,
  NL: dutchNeeds,
  SE: swedishNeeds,
};

const BY_VAT_ID: Rules = {
  GR: () => [
    ["seller.address.country", "needs a Greek seller's MARK number from myDATA, which Arve cannot get"],
  ],
  IT: italianNeeds,
  NO: norwegianNeeds,
};

export function peppolNeeds(subject: RuleInput): Need[] {
  const { vatId, address } = subject.seller;
  return [
    ...unless(subject.buyerReference, "buyerReference", "needs a buyer reference"),
    ...PARTY_ROLES.flatMap((role) => endpointNeeds(subject, role)),
    ...(BY_ADDRESS[address.country]?.(subject) ?? []),
    ...(BY_VAT_ID[vatId ? countryOfVatId(vatId) : address.country]?.(subject) ?? []),
  ];
}
