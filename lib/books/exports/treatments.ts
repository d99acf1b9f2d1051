import type { Party } from "@/lib/core/document/party";
import { rateOf, type Vat } from "@/lib/core/document/vat";
import { groupKey } from "@/lib/core/document/vat-groups";
import { countryOfVatId, fullVatId, isIntraEuBusiness } from "@/lib/core/document/vat-id";
import { allVatRates, isMemberState, vatRatesOn } from "@/lib/core/document/vat-rates";
import { SMALL_BUSINESS } from "./schemas";

/** What a treatment depends on, besides the VAT category and rate. */
export interface Sale {
  seller: Party;
  buyer: Party;
  lines: readonly { vat: Vat }[];
  issueDate: string;
  supplyDate?: string;
  precedingInvoice?: { issueDate?: string };
}

/** EN 16931 has no category for a small business, so only the reason for the exemption tells. */
const SMALL_BUSINESS_REASON =
  /klein-?unternehm|§ ?19a?\b.{0,20}ustg|small[ -](business|enterprise)|franchise en base|fr-franchise|293 ?b\b|kleine ?ondernem|vähäi\S{1,6} (liike)?toimin|forfettari/i;

function isSmallBusiness({ lines }: Sale): boolean {
  return lines.some(
    ({ vat: { category, exemptionReason = "" } }) =>
      category === "E" && SMALL_BUSINESS_REASON.test(exemptionReason.replace(/\s+/g, " ")),
  );
}

/** Whether the rate may be that of the buyer's country. An invoice does not say whose VAT it charges. */
function mayBeForeignVat(rate: string, sale: Sale): boolean {
  const { seller, buyer } = sale;
  const [home, theirs] = [seller.address.country, buyer.address.country];
  if (home === theirs) return false;
  const date = sale.supplyDate ?? sale.precedingInvoice?.issueDate ?? sale.issueDate;
  if (!vatRatesOn(theirs, date).includes(rate))
    return isMemberState(home) && !allVatRates(home).includes(rate);
  // The One Stop Shop is for consumers, so a business that pays a rate of both countries pays the seller's.
  return !(vatRatesOn(home, date).includes(rate) && isIntraEuBusiness(seller, buyer));
}

function reverseChargeOf({ seller, buyer }: Sale): string {
  if (isIntraEuBusiness(seller, buyer)) return "AE 0";
  const registeredIn = countryOfVatId(fullVatId(buyer.vatId, buyer.address.country) ?? "");
  return [buyer.address.country, registeredIn].includes(seller.address.country) ? "AE domestic" : "AE non-EU";
}

function outOfScopeOf({ seller, buyer: { address } }: Sale): string {
  if (address.country === seller.address.country) return "O domestic";
  return isMemberState(address.country) ? "O EU" : "O 0";
}

/**
 * A treatment is the key by which the mapping gives an amount its account and tax code, such as "S 19" or "AE
 * domestic". Sales that go in different boxes of a VAT return get different treatments.
 */
export function treatmentOf(vat: Vat, sale: Sale): string {
  if (vat.category === "AE") return reverseChargeOf(sale);
  if (vat.category === "O") return outOfScopeOf(sale);
  if (vat.category === "E" && isSmallBusiness(sale)) return SMALL_BUSINESS;
  if (vat.category === "S" && mayBeForeignVat(rateOf(vat), sale))
    return `${groupKey(vat)} ${sale.buyer.address.country}`;
  return groupKey(vat);
}
