import { z } from "zod";

/** The codes of the Electronic Address Scheme list that the Peppol network routes by. */
export const PEPPOL_SCHEMES: ReadonlySet<string> = new Set(
  `0002 0007 0009 0060 0088 0096 0097 0106 0130 0135 0142 0151 0183 0184 0188 0190 0191 0192 0195 0196
   0198 0199 0200 0201 0204 0208 0209 0210 0211 0216 0218 0221 0225 0230 0235 0240 0242 0244 0245 0246
   0248 9910 9913 9914 9915 9918 9919 9920 9922 9923 9924 9925 9926 9927 9928 9929 9930 9931 9932 9933
   9934 9935 9936 9937 9938 9939 9940 9941 9942 9943 9944 9945 9946 9947 9948 9949 9950 9951 9952 9953
   9957 9959`.split(/\s+/),
);

export const EMAIL_SCHEME = "EM";

/** Those that EN 16931 allows besides. */
const OTHER_SCHEMES = "0037 0147 0154 0158 0170 0177 0193 0194 0202 0203 0205 0212 0213 0215 0217".split(" ");

const SCHEMES = new Set([...PEPPOL_SCHEMES, ...OTHER_SCHEMES, EMAIL_SCHEME]);

/** An identifier, and the code of the register or network that gave it out. */
export interface SchemedId {
  scheme: string;
  id: string;
}

export function readElectronicAddress(address: string): SchemedId {
  const [scheme = "", ...rest] = address.split(":");
  return { scheme, id: rest.join(":") };
}

export const electronicAddressField = z
  .string()
  .max(300, { abort: true })
  // Peppol's directory shows an address with this prefix.
  .overwrite((address) => address.replace(/\s/g, "").replace(/^iso6523-actorid-upis::/i, ""))
  .regex(/^\w+:[!-~]+$/, {
    error: "This must be a scheme's code, a colon and an identifier, such as 0088:7300010000001.",
    abort: true,
  })
  .refine(
    (address) => SCHEMES.has(readElectronicAddress(address).scheme),
    "The code before the colon is not on the Electronic Address Scheme list.",
  )
  .meta({ description: "Where e-invoices go. Left out, it is derived from the VAT or registration number." });
