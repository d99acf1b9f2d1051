import type { Organization } from "@/lib/accounts/organizations/schemas";
import { type Draft, draftSchema } from "@/lib/core/document/draft";
import type { Line } from "@/lib/core/document/invoice";
import { type Party, partySchema } from "@/lib/core/document/party";
import type { Customer } from "@/lib/directory/customers/schemas";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { unlessEmpty } from "../form/form-values";

/** A draft as it is being typed: of the same shape, but any text in it may be empty or wrong. */
export type DraftValues = Omit<Draft, "buyer"> & {
  customerId: string | null;
  buyer: Party | null;
  paymentTermDays?: number;
};

function pickFields(record: object, shape: object): unknown {
  return Object.fromEntries(Object.entries(record).filter(([field]) => field in shape));
}

export function customerAsParty(customer: Customer): Party {
  return pickFields(customer, partySchema.shape) as Party;
}

export function emptyLine({ vat, unit }: Partial<Line> = {}): Line {
  const carried = { unit: unit ?? "C62", vat: vat ?? { category: "S", rate: "" } } as const;
  return {
    description: "",
    quantity: "1",
    unitPrice: "",
    baseQuantity: "1",
    allowances: [],
    charges: [],
    ...carried,
  };
}

/** Changes the currency, and clears the exchange rate, which was for the old one. */
export function inCurrency(
  currency: string,
  values: DraftValues,
): Pick<DraftValues, "currency" | "taxCurrency"> {
  const { taxCurrency } = values;
  if (currency === values.currency) return { currency, taxCurrency };
  const isStillOther = taxCurrency && taxCurrency.code !== currency;
  return { currency, taxCurrency: isStillOther ? { ...taxCurrency, rate: "" } : undefined };
}

export function hasPrices({ lines }: DraftValues): boolean {
  return lines.some(({ unitPrice }) => unitPrice);
}

/** What choosing a customer changes. Prices that are typed already keep their currency. */
export function billedTo(customer: Customer, values: DraftValues): Partial<DraftValues> {
  return {
    customerId: customer.id,
    buyer: customerAsParty(customer),
    locale: customer.locale ?? values.locale,
    ...inCurrency((hasPrices(values) ? undefined : customer.currency) ?? values.currency, values),
  };
}

export function newDraftValues(organization: Organization, customer?: Customer): DraftValues {
  const values: DraftValues = {
    type: "invoice",
    customerId: null,
    buyer: null,
    locale: organization.locale,
    currency: organization.currency,
    pageSize: "A4",
    pricesIncludeVat: false,
    lines: [emptyLine()],
    allowances: [],
    charges: [],
  };
  return customer ? { ...values, ...billedTo(customer, values) } : values;
}

/** Takes every field of the draft, so that what the editor has no control for is saved back unchanged. */
export function toDraftValues(invoice: StoredInvoice): DraftValues {
  return { ...(pickFields(invoice, draftSchema.shape) as Draft), customerId: invoice.customerId };
}

export function isUntouched({ description, detail, unitPrice }: Line): boolean {
  return !description && !detail && !unitPrice;
}

/**
 * The body that saves the draft. Only trailing empty lines are dropped, so that errors' line numbers stay
 * right.
 */
export function toDraftRequest({ customerId, buyer, lines, ...values }: DraftValues): object {
  return {
    ...values,
    ...(customerId ? { customerId } : { buyer }),
    lines: lines.slice(0, Math.max(1, lines.findLastIndex((line) => !isUntouched(line)) + 1)),
    taxCurrency: unlessEmpty(values.taxCurrency),
    precedingInvoice: unlessEmpty(values.precedingInvoice),
    payment: unlessEmpty(values.payment),
  };
}
