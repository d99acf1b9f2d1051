import { ArveError } from "@/lib/core/errors";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { api } from "../../api";
import { type DraftValues, toRequest, valuesOf } from "../draft-values";

/** The stored draft that what is being typed began from. */
export interface Base {
  id: string;
  version: number;
}

const requestOf = (draft: StoredInvoice): object => toRequest(valuesOf(draft));

/** Saves one thing at a time, each on top of the version before it. */
export class DraftSaver {
  base: Base | undefined;
  /** What the base holds, where that is known. */
  private stored: object | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(draft: StoredInvoice | undefined) {
    if (draft) this.follow(draft);
  }

  /** The next save goes on top of this. */
  follow(draft: StoredInvoice): void {
    this.base = { id: draft.id, version: draft.version };
    this.stored = requestOf(draft);
  }

  /** With no base, the next save makes a new draft. */
  resume(base: Base | undefined): void {
    if (base?.id !== this.base?.id || base?.version !== this.base?.version) this.stored = undefined;
    this.base = base;
  }

  save(values: DraftValues): Promise<StoredInvoice> {
    const send = async (): Promise<StoredInvoice> => {
      const draft = await this.send(toRequest(values));
      this.follow(draft);
      return draft;
    };
    // Whoever asked for the save before this one has been told if it failed.
    return (this.queue = this.queue.then(send, send));
  }

  private async send(request: object): Promise<StoredInvoice> {
    if (!this.base) return api("POST", "/invoices", request);
    const path = `/invoices/${this.base.id}`;
    // A PATCH leaves what it does not name.
    const cleared = Object.fromEntries(Object.keys(this.stored ?? {}).map((field) => [field, null]));
    const patch = (version: number): Promise<StoredInvoice> =>
      api("PATCH", path, { ...cleared, ...request, version });
    try {
      return await patch(this.base.version);
    } catch (error) {
      if (!(error instanceof ArveError) || error.code !== "draft_changed") throw error;
      // A change to the customer's details makes a new version too, but not one that this save would undo.
      const latest = await api<StoredInvoice>("GET", path);
      if (JSON.stringify(requestOf(latest)) !== JSON.stringify(this.stored)) throw error;
      return patch(latest.version);
    }
  }
}
