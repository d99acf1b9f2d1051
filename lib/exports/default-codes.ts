import {
  type AccountingSystem,
  type MappedCodes,
  type Mapping,
  ROUNDING,
  USUAL_CUSTOMER_ACCOUNT,
} from "./schemas";

export const DEFAULT_SETTINGS = {
  datev: {
    adviserNumber: "1001",
    clientNumber: "1",
    fiscalYearStartMonth: 1,
    customerAccount: USUAL_CUSTOMER_ACCOUNT,
  },
  netvisor: { customerCode: "ARVE", productCode: "ARVE" },
};

// In SKR 03 these are automatic accounts, which know their VAT and so take no tax key.
const SKR03: Record<string, string> = {
  "S 19": "8400",
  "S 7": "8300",
  "Z 0": "8290",
  "E 0": "8100",
  "AE 0": "8336",
  "AE domestic": "8337",
  "AE non-EU": "8338",
  "K 0": "8125",
  "G 0": "8120",
  "O 0": "8338",
};
const SKR03_OTHER_REVENUE = "8200";

const NETVISOR_VAT_CODES: Record<string, string> = {
  S: "KOMY",
  Z: "KOMY",
  AE: "EUPM312",
  "AE domestic": "RAMY",
  "AE non-EU": "EUUM",
  K: "EUMY",
  G: "EUUM",
};

export type Codes = Required<Omit<MappedCodes, "treatment">>;

export function defaultCodes(system: AccountingSystem, treatment: string, mapping: Mapping): Codes {
  const [, category = "", rate = "0"] = /^(\w+) ([\d.]+)$/.exec(treatment) ?? [];
  switch (system) {
    case "datev": {
      const length = (mapping.datev.customerAccount ?? USUAL_CUSTOMER_ACCOUNT).length - 1;
      return { account: (SKR03[treatment] ?? SKR03_OTHER_REVENUE).padEnd(length, "0"), taxCode: "" };
    }
    case "xero":
      return {
        account: treatment === ROUNDING ? "860" : "200",
        taxCode: rate === "0" ? "Tax Exempt" : `VAT ${rate}%`,
      };
    case "quickbooks":
      return { account: "Sales", taxCode: rate === "0" ? "No VAT" : `${rate}% S` };
    case "netvisor":
      return { account: "3000", taxCode: NETVISOR_VAT_CODES[category || treatment] ?? "NONE" };
  }
}

/** The account and the tax code of a VAT treatment: the organization's own, or else the defaults. */
export function codesOf(system: AccountingSystem, treatment: string, mapping: Mapping): Codes {
  const own = mapping[system].codes.find((codes) => codes.treatment === treatment);
  const usual = defaultCodes(system, treatment, mapping);
  return { account: own?.account ?? usual.account, taxCode: own?.taxCode ?? usual.taxCode };
}
