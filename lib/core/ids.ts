import { typeidUnboxed } from "typeid-js";

type IdPrefix =
  | "org"
  | "usr"
  | "ses"
  | "ivt"
  | "key"
  | "cus"
  | "prd"
  | "inv"
  | "pay"
  | "ser"
  | "evt"
  | "req"
  | "job"
  | "eml"
  | "rec"
  | "rep"
  | "fil"
  | "sch";

/** An id says what it names, and sorts in the order of creation. */
export function newId(prefix: IdPrefix): string {
  return typeidUnboxed(prefix);
}

export const ID_PATTERN = /^[a-z]{3}_[0-9a-z]{26}$/;
