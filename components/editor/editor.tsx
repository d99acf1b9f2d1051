"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useDeferredValue, useMemo } from "react";
import type { Customer } from "@/lib/directory/customers/schemas";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { Form, Submit } from "../form/form";
import { useForm } from "../form/use-form";
import { TotalsTable } from "../invoice-page/totals";
import { useOrganization } from "../shell/organization";
import { Card } from "../ui/card";
import { PageHeader } from "../ui/page-header";
import { LivePreview } from "../ui/pdf-viewer";
import { useHydrated } from "../ui/use-hydrated";
import { Adjustments } from "./adjustments";
import { BuyerCard, ReverseChargeSuggestion } from "./buyer";
import { DetailsCard } from "./details";
import { newDraftValues, toDraftRequest, toDraftValues } from "./draft-values";
import { EInvoiceHelp } from "./e-invoice-help";
import { handleFormKeys } from "./keyboard";
import { LinesCard } from "./lines";
import { liveTotals } from "./live-totals";
import { NotesCard } from "./notes";
import { BackupOffer, SaveErrorNotice, SaveState } from "./saving/save-notices";
import { useAutosave } from "./saving/use-autosave";

export function Editor({ draft, customer }: { draft?: StoredInvoice; customer?: Customer }): ReactNode {
  const router = useRouter();
  const organization = useOrganization();
  const form = useForm(draft ? toDraftValues(draft) : newDraftValues(organization, customer), {
    refresh: false,
  });
  const deferred = useDeferredValue(form.values);
  const { lineAmounts, totals, caveat } = useMemo(() => liveTotals(deferred), [deferred]);
  const autosave = useAutosave(form, draft);
  const hydrated = useHydrated();

  async function save(): Promise<void> {
    const { id } = await autosave.save();
    router.push(`/invoices/${id}`);
  }

  return (
    <>
      <PageHeader
        title={draft ? "Edit draft" : "New invoice"}
        back={
          draft
            ? { href: `/invoices/${draft.id}`, label: "The draft" }
            : { href: "/invoices", label: "Invoices" }
        }
      >
        <SaveState autosave={autosave} />
      </PageHeader>
      {hydrated && <BackupOffer draftId={draft?.id} onRestore={autosave.restore} />}
      <SaveErrorNotice autosave={autosave} />
      <Form form={form} onSubmit={save}>
        <div
          onKeyDown={handleFormKeys}
          className="grid grid-cols-1 items-start gap-4 xl:grid-cols-[minmax(0,4fr)_minmax(0,3fr)]"
        >
          <div className="grid grid-cols-1 gap-4">
            <BuyerCard form={form} />
            <ReverseChargeSuggestion form={form} />
            <LinesCard form={form} amounts={lineAmounts} />
            <Card title="Discounts and charges" description="On the whole invoice.">
              <Adjustments />
            </Card>
            <DetailsCard form={form} totals={totals} />
            <NotesCard />
          </div>
          <div className="grid grid-cols-1 gap-4 xl:sticky xl:top-4 xl:max-h-[calc(100dvh-2rem)] xl:overflow-y-auto">
            <Card>
              {totals && (
                <TotalsTable {...deferred} totals={totals} taxCurrencyCode={deferred.taxCurrency?.code} />
              )}
              {caveat && <p className="text-xs text-warning">{caveat}</p>}
              <Submit>Save and review</Submit>
            </Card>
            <EInvoiceHelp values={deferred} />
            <LivePreview path="/invoices/preview" body={toDraftRequest(deferred)} />
          </div>
        </div>
      </Form>
    </>
  );
}
