import type { Invoice } from "./invoice";

/** An invoice before it is issued. The number, the seller and, if need be, the date come with issuing. */
export type Draft = Omit<Invoice, "number" | "seller" | "issueDate"> & { issueDate?: string };
