// OASIS UBL 2.1, as Peppol BIS Billing 3 and XRechnung 3 use it. The schema fixes the order of elements.
import type { Address } from "@/lib/core/document/party";
import type { EInvoice, Exemption } from "./e-invoice";
import type { AllowanceCharge, EInvoiceLine, TaxCategory } from "./items";
import type { TradeParty } from "./parties";
import { branch, type XmlContent, leaf, xmlDocument } from "./xml";

const SCHEMA = "urn:oasis:names:specification:ubl:schema:xsd";
const BUSINESS_PROCESS = "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0";

const SPECIFICATIONS = {
  ubl: "urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0",
  xrechnung: "urn:cen.eu:en16931:2017#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0",
};

const DOCUMENTS = {
  invoice: { root: "Invoice", quantity: "cbc:InvoicedQuantity" },
  credit_note: { root: "CreditNote", quantity: "cbc:CreditedQuantity" },
};

function address(name: string, { lines, postalCode, city, region, country }: Address): XmlContent {
  return branch(
    name,
    leaf("cbc:StreetName", lines[0]),
    leaf("cbc:AdditionalStreetName", lines[1]),
    leaf("cbc:CityName", city),
    leaf("cbc:PostalZone", postalCode),
    leaf("cbc:CountrySubentity", region),
    branch("cac:AddressLine", leaf("cbc:Line", lines[2])),
    branch("cac:Country", leaf("cbc:IdentificationCode", country)),
  );
}

function taxScheme(id: string): XmlContent {
  return branch("cac:TaxScheme", leaf("cbc:ID", id));
}

function party({ legalId, endpoint, vatId, taxId, ...details }: TradeParty): XmlContent {
  return branch(
    "cac:Party",
    leaf("cbc:EndpointID", endpoint?.id, { schemeID: endpoint?.scheme }),
    branch("cac:PartyIdentification", leaf("cbc:ID", details.identifier)),
    address("cac:PostalAddress", details.address),
    vatId !== undefined && branch("cac:PartyTaxScheme", leaf("cbc:CompanyID", vatId), taxScheme("VAT")),
    taxId !== undefined && branch("cac:PartyTaxScheme", leaf("cbc:CompanyID", taxId), taxScheme("FC")),
    branch(
      "cac:PartyLegalEntity",
      leaf("cbc:RegistrationName", details.name),
      leaf("cbc:CompanyID", legalId?.id, { schemeID: legalId?.scheme }),
    ),
    branch(
      "cac:Contact",
      leaf("cbc:Name", details.contactName),
      leaf("cbc:Telephone", details.phone),
      leaf("cbc:ElectronicMail", details.email),
    ),
  );
}

function tax(name: string, { category, rate }: TaxCategory, exemption?: Exemption): XmlContent {
  return branch(
    name,
    leaf("cbc:ID", category),
    leaf("cbc:Percent", rate),
    leaf("cbc:TaxExemptionReasonCode", exemption?.code),
    leaf("cbc:TaxExemptionReason", exemption?.reason),
    taxScheme("VAT"),
  );
}

function allowanceCharge(adjustment: AllowanceCharge, currencyID: string): XmlContent {
  return branch(
    "cac:AllowanceCharge",
    leaf("cbc:ChargeIndicator", String(adjustment.isCharge)),
    leaf("cbc:AllowanceChargeReason", adjustment.reason),
    leaf("cbc:MultiplierFactorNumeric", adjustment.percentage?.percent),
    leaf("cbc:Amount", adjustment.amount, { currencyID }),
    leaf("cbc:BaseAmount", adjustment.percentage?.baseAmount, { currencyID }),
    adjustment.tax && tax("cac:TaxCategory", adjustment.tax),
  );
}

function line(item: EInvoiceLine, { type, currency: currencyID }: EInvoice): XmlContent {
  const unit = { unitCode: item.unit };
  return branch(
    `cac:${DOCUMENTS[type].root}Line`,
    leaf("cbc:ID", item.id),
    leaf(DOCUMENTS[type].quantity, item.quantity, unit),
    leaf("cbc:LineExtensionAmount", item.amount, { currencyID }),
    item.adjustments.map((adjustment) => allowanceCharge(adjustment, currencyID)),
    branch(
      "cac:Item",
      leaf("cbc:Description", item.detail),
      leaf("cbc:Name", item.description),
      tax("cac:ClassifiedTaxCategory", item.tax),
    ),
    branch(
      "cac:Price",
      leaf("cbc:PriceAmount", item.price, { currencyID }),
      leaf("cbc:BaseQuantity", item.baseQuantity, unit),
    ),
  );
}

function paymentMeans({ type, dueDate, paymentMeans: code, payment }: EInvoice): XmlContent {
  if (code === undefined) return undefined;
  return branch(
    "cac:PaymentMeans",
    leaf("cbc:PaymentMeansCode", code),
    type === "credit_note" && leaf("cbc:PaymentDueDate", dueDate),
    leaf("cbc:PaymentID", payment?.reference),
    payment?.iban !== undefined &&
      branch(
        "cac:PayeeFinancialAccount",
        leaf("cbc:ID", payment.iban),
        branch("cac:FinancialInstitutionBranch", leaf("cbc:ID", payment.bic)),
      ),
  );
}

function summation({ totals, vatBreakdown, currency, taxCurrency }: EInvoice): XmlContent {
  const amount = (name: string, value: string): XmlContent => leaf(name, value, { currencyID: currency });
  return [
    branch(
      "cac:TaxTotal",
      amount("cbc:TaxAmount", totals.vatTotal),
      vatBreakdown.map((row) =>
        branch(
          "cac:TaxSubtotal",
          amount("cbc:TaxableAmount", row.taxableAmount),
          amount("cbc:TaxAmount", row.vatAmount),
          tax("cac:TaxCategory", row, row.exemption),
        ),
      ),
    ),
    branch("cac:TaxTotal", leaf("cbc:TaxAmount", totals.vatTotalInTaxCurrency, { currencyID: taxCurrency })),
    branch(
      "cac:LegalMonetaryTotal",
      amount("cbc:LineExtensionAmount", totals.lineTotal),
      amount("cbc:TaxExclusiveAmount", totals.netTotal),
      amount("cbc:TaxInclusiveAmount", totals.grossTotal),
      amount("cbc:AllowanceTotalAmount", totals.allowanceTotal),
      amount("cbc:ChargeTotalAmount", totals.chargeTotal),
      amount("cbc:PrepaidAmount", totals.prepaidAmount),
      amount("cbc:PayableRoundingAmount", totals.roundingAmount),
      amount("cbc:PayableAmount", totals.amountDue),
    ),
  ];
}

export function writeUbl(invoice: EInvoice, specification: keyof typeof SPECIFICATIONS): string {
  const { type, note, delivery, precedingInvoice } = invoice;
  const { root } = DOCUMENTS[type];
  return xmlDocument(
    root,
    {
      xmlns: `${SCHEMA}:${root}-2`,
      "xmlns:cac": `${SCHEMA}:CommonAggregateComponents-2`,
      "xmlns:cbc": `${SCHEMA}:CommonBasicComponents-2`,
    },
    leaf("cbc:CustomizationID", SPECIFICATIONS[specification]),
    leaf("cbc:ProfileID", BUSINESS_PROCESS),
    leaf("cbc:ID", invoice.number),
    leaf("cbc:IssueDate", invoice.issueDate),
    type === "invoice" && leaf("cbc:DueDate", invoice.dueDate),
    leaf(`cbc:${root}TypeCode`, invoice.typeCode),
    // What stands between a note's first two # is read as its subject. AAI is general information.
    leaf("cbc:Note", note?.includes("#") ? `#AAI#${note}` : note),
    leaf("cbc:DocumentCurrencyCode", invoice.currency),
    leaf("cbc:TaxCurrencyCode", invoice.taxCurrency),
    leaf("cbc:BuyerReference", invoice.buyerReference),
    branch(
      "cac:BillingReference",
      branch(
        "cac:InvoiceDocumentReference",
        leaf("cbc:ID", precedingInvoice?.number),
        leaf("cbc:IssueDate", precedingInvoice?.issueDate),
      ),
    ),
    branch("cac:AccountingSupplierParty", party(invoice.seller)),
    branch("cac:AccountingCustomerParty", party(invoice.buyer)),
    branch(
      "cac:Delivery",
      leaf("cbc:ActualDeliveryDate", delivery.date),
      branch("cac:DeliveryLocation", delivery.address && address("cac:Address", delivery.address)),
    ),
    paymentMeans(invoice),
    branch("cac:PaymentTerms", leaf("cbc:Note", invoice.paymentTerms)),
    invoice.adjustments.map((adjustment) => allowanceCharge(adjustment, invoice.currency)),
    summation(invoice),
    invoice.items.map((item) => line(item, invoice)),
  );
}
