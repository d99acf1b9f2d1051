import { addressNeeds, type Need, PARTY_ROLES, type RuleInput, unless } from "./need";

/** Peppol asks the same of an invoice within Germany. */
export function germanNeeds(subject: RuleInput): Need[] {
  const { seller } = subject;
  return [
    ...unless(seller.phone, "seller.phone", "needs the seller's phone number"),
    ...unless(seller.email, "seller.email", "needs the seller's email address"),
    ...PARTY_ROLES.flatMap((role) => addressNeeds(subject, role, ["postalCode", "city"])),
  ];
}

export function xrechnungNeeds(subject: RuleInput): Need[] {
  return [
    ...unless(subject.buyerReference, "buyerReference", "needs a buyer reference"),
    // Only the buyer's is checked: the seller's email address is required anyway, and serves as an electronic
    // address.
    ...unless(
      subject.buyer.endpoint,
      "buyer.electronicAddress",
      "needs the buyer's electronic address or email address",
    ),
    ...germanNeeds(subject),
  ];
}
