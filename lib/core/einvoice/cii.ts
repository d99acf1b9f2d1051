// UN/CEFACT Cross Industry Invoice, in Factur-X's profile EN 16931. The schema fixes the order of elements.
import type { Address } from "@/lib/core/document/party";
import type { EInvoice } from "./e-invoice";
import type { AllowanceCharge, EInvoiceLine, TaxCategory } from "./items";
import type { TradeParty } from "./parties";
import { branch, type XmlContent, leaf, xmlDocument } from "./xml";

const STANDARD = "urn:un:unece:uncefact:data:standard";

const NAMESPACES = {
  "xmlns:rsm": `${STANDARD}:CrossIndustryInvoice:100`,
  "xmlns:ram": `${STANDARD}:ReusableAggregateBusinessInformationEntity:100`,
  "xmlns:qdt": `${STANDARD}:QualifiedDataType:100`,
  "xmlns:udt": `${STANDARD}:UnqualifiedDataType:100`,
};

function date(name: string, isoDate: string | undefined, prefix: "udt" | "qdt" = "udt"): XmlContent {
  return branch(name, leaf(`${prefix}:DateTimeString`, isoDate?.replaceAll("-", ""), { format: "102" }));
}

function address({ lines, postalCode, city, region, country }: Address): XmlContent {
  return branch(
    "ram:PostalTradeAddress",
    leaf("ram:PostcodeCode", postalCode),
    leaf("ram:LineOne", lines[0]),
    leaf("ram:LineTwo", lines[1]),
    leaf("ram:LineThree", lines[2]),
    leaf("ram:CityName", city),
    leaf("ram:CountryID", country),
    leaf("ram:CountrySubDivisionName", region),
  );
}

function party(name: string, { legalId, endpoint, ...details }: TradeParty): XmlContent {
  return branch(
    name,
    leaf("ram:ID", details.identifier),
    leaf("ram:Name", details.name),
    branch("ram:SpecifiedLegalOrganization", leaf("ram:ID", legalId?.id, { schemeID: legalId?.scheme })),
    branch(
      "ram:DefinedTradeContact",
      leaf("ram:PersonName", details.contactName),
      branch("ram:TelephoneUniversalCommunication", leaf("ram:CompleteNumber", details.phone)),
      branch("ram:EmailURIUniversalCommunication", leaf("ram:URIID", details.email)),
    ),
    address(details.address),
    branch("ram:URIUniversalCommunication", leaf("ram:URIID", endpoint?.id, { schemeID: endpoint?.scheme })),
    branch("ram:SpecifiedTaxRegistration", leaf("ram:ID", details.vatId, { schemeID: "VA" })),
    branch("ram:SpecifiedTaxRegistration", leaf("ram:ID", details.taxId, { schemeID: "FC" })),
  );
}

const VAT = leaf("ram:TypeCode", "VAT");

function tax(name: string, { category, rate }: TaxCategory): XmlContent {
  return branch(name, VAT, leaf("ram:CategoryCode", category), leaf("ram:RateApplicablePercent", rate));
}

function allowanceCharge(adjustment: AllowanceCharge): XmlContent {
  return branch(
    "ram:SpecifiedTradeAllowanceCharge",
    branch("ram:ChargeIndicator", leaf("udt:Indicator", String(adjustment.isCharge))),
    leaf("ram:CalculationPercent", adjustment.percentage?.percent),
    leaf("ram:BasisAmount", adjustment.percentage?.baseAmount),
    leaf("ram:ActualAmount", adjustment.amount),
    leaf("ram:Reason", adjustment.reason),
    adjustment.tax && tax("ram:CategoryTradeTax", adjustment.tax),
  );
}

function line(item: EInvoiceLine): XmlContent {
  const unit = { unitCode: item.unit };
  return branch(
    "ram:IncludedSupplyChainTradeLineItem",
    branch("ram:AssociatedDocumentLineDocument", leaf("ram:LineID", item.id)),
    branch(
      "ram:SpecifiedTradeProduct",
      leaf("ram:Name", item.description),
      leaf("ram:Description", item.detail),
    ),
    branch(
      "ram:SpecifiedLineTradeAgreement",
      branch(
        "ram:NetPriceProductTradePrice",
        leaf("ram:ChargeAmount", item.price),
        leaf("ram:BasisQuantity", item.baseQuantity, unit),
      ),
    ),
    branch("ram:SpecifiedLineTradeDelivery", leaf("ram:BilledQuantity", item.quantity, unit)),
    branch(
      "ram:SpecifiedLineTradeSettlement",
      tax("ram:ApplicableTradeTax", item.tax),
      item.adjustments.map(allowanceCharge),
      branch("ram:SpecifiedTradeSettlementLineMonetarySummation", leaf("ram:LineTotalAmount", item.amount)),
    ),
  );
}

function vatRow(row: EInvoice["vatBreakdown"][number]): XmlContent {
  return branch(
    "ram:ApplicableTradeTax",
    leaf("ram:CalculatedAmount", row.vatAmount),
    VAT,
    leaf("ram:ExemptionReason", row.exemption?.reason),
    leaf("ram:BasisAmount", row.taxableAmount),
    leaf("ram:CategoryCode", row.category),
    leaf("ram:ExemptionReasonCode", row.exemption?.code),
    leaf("ram:RateApplicablePercent", row.rate),
  );
}

function summation({ totals, currency, taxCurrency }: EInvoice): XmlContent {
  return branch(
    "ram:SpecifiedTradeSettlementHeaderMonetarySummation",
    leaf("ram:LineTotalAmount", totals.lineTotal),
    leaf("ram:ChargeTotalAmount", totals.chargeTotal),
    leaf("ram:AllowanceTotalAmount", totals.allowanceTotal),
    leaf("ram:TaxBasisTotalAmount", totals.netTotal),
    leaf("ram:TaxTotalAmount", totals.vatTotal, { currencyID: currency }),
    leaf("ram:TaxTotalAmount", totals.vatTotalInTaxCurrency, { currencyID: taxCurrency }),
    leaf("ram:RoundingAmount", totals.roundingAmount),
    leaf("ram:GrandTotalAmount", totals.grossTotal),
    leaf("ram:TotalPrepaidAmount", totals.prepaidAmount),
    leaf("ram:DuePayableAmount", totals.amountDue),
  );
}

function settlement(invoice: EInvoice): XmlContent {
  const { payment, paymentMeans, precedingInvoice } = invoice;
  return branch(
    "ram:ApplicableHeaderTradeSettlement",
    leaf("ram:PaymentReference", payment?.reference),
    leaf("ram:TaxCurrencyCode", invoice.taxCurrency),
    leaf("ram:InvoiceCurrencyCode", invoice.currency),
    paymentMeans !== undefined &&
      branch(
        "ram:SpecifiedTradeSettlementPaymentMeans",
        leaf("ram:TypeCode", paymentMeans),
        branch("ram:PayeePartyCreditorFinancialAccount", leaf("ram:IBANID", payment?.iban)),
        branch("ram:PayeeSpecifiedCreditorFinancialInstitution", leaf("ram:BICID", payment?.bic)),
      ),
    invoice.vatBreakdown.map(vatRow),
    invoice.adjustments.map(allowanceCharge),
    branch(
      "ram:SpecifiedTradePaymentTerms",
      leaf("ram:Description", invoice.paymentTerms),
      date("ram:DueDateDateTime", invoice.dueDate),
    ),
    summation(invoice),
    branch(
      "ram:InvoiceReferencedDocument",
      leaf("ram:IssuerAssignedID", precedingInvoice?.number),
      date("ram:FormattedIssueDateTime", precedingInvoice?.issueDate, "qdt"),
    ),
  );
}

export function writeCii(invoice: EInvoice): string {
  const { delivery } = invoice;
  return xmlDocument(
    "rsm:CrossIndustryInvoice",
    NAMESPACES,
    branch(
      "rsm:ExchangedDocumentContext",
      branch("ram:GuidelineSpecifiedDocumentContextParameter", leaf("ram:ID", "urn:cen.eu:en16931:2017")),
    ),
    branch(
      "rsm:ExchangedDocument",
      leaf("ram:ID", invoice.number),
      leaf("ram:TypeCode", invoice.typeCode),
      date("ram:IssueDateTime", invoice.issueDate),
      branch("ram:IncludedNote", leaf("ram:Content", invoice.note)),
    ),
    branch(
      "rsm:SupplyChainTradeTransaction",
      invoice.items.map(line),
      branch(
        "ram:ApplicableHeaderTradeAgreement",
        leaf("ram:BuyerReference", invoice.buyerReference),
        party("ram:SellerTradeParty", invoice.seller),
        party("ram:BuyerTradeParty", invoice.buyer),
      ),
      branch(
        "ram:ApplicableHeaderTradeDelivery",
        branch("ram:ShipToTradeParty", delivery.address && address(delivery.address)),
        branch("ram:ActualDeliverySupplyChainEvent", date("ram:OccurrenceDateTime", delivery.date)),
      ),
      settlement(invoice),
    ),
  );
}
