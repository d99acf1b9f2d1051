import { ArveError } from "@/lib/core/errors";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { api } from "../../api";
import { type DraftValues, toDraftRequest, toDraftValues } from "../draft-values";

/** The stored version of the draft that the edits are based on. */
export interface DraftBase {
  id: string;
  version: number;
}

const requestOf = (draft: StoredInvoice): object => toDraftRequest(toDraftValues(draft));

/** Saves one thing at a time, each on top of the version before it. */
export class DraftSaver {
  base: DraftBase | undefined;
  /** The base version's content, if it is known. */
  private stored: object | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(draft: StoredInvoice | undefined) {
    if (draft) this.follow(draft);
  }

  /** Makes this version the base of the next save. */
  follow(draft: StoredInvoice): void {
    this.base = { id: draft.id, version: draft.version };
    this.stored = requestOf(draft);
  }

  /** With no base, the next save makes a new draft. */
  resume(base: DraftBase | undefined): void {
    if (base?.id !== this.base?.id || base?.version !== this.base?.version) this.stored = undefined;
    this.base = base;
  }

  save(values: DraftValues): Promise<StoredInvoice> {
    const send = async (): Promise<StoredInvoice> => {
      const draft = await this.send(toDraftRequest(values));
      this.follow(draft);
      return draft;
    };
    // Runs even if the previous save failed, since its own caller got that error.
    return (this.queue = this.queue.then(send, send));
  }

  private async send(request: object): Promise<StoredInvoice> {
    if (!this.base) return api("POST", "/invoices", request);
    const path = `/invoices/${this.base.id}`;
    // A PATCH keeps the fields that it omits, so a removed field must be sent as null.
    const cleared = Object.fromEntries(Object.keys(this.stored ?? {}).map((field) => [field, null]));
    const patch = (version: number): Promise<StoredInvoice> =>
      api("PATCH", path, { ...cleared, ...request, version });
    try {
      return await patch(this.base.version);
    } catch (error) {
      if (!(error instanceof ArveError) || error.code !== "draft_changed") throw error;
      // Editing the customer also raises the draft's version. If nothing else changed, that is no conflict.
      const latest = await api<StoredInvoice>("GET", path);
      if (JSON.stringify(requestOf(latest)) !== JSON.stringify(this.stored)) throw error;
      return patch(latest.version);
    }
  }
}
