import { creditNoteOperations } from "@/lib/server/api/operations/payments";
import { draftCreditNote } from "@/lib/sales/credit-notes/draft-credit-note";
import { getCreditLinks } from "@/lib/sales/credit-notes/credited-invoice";
import { route } from "@/lib/server/http/route";

export const GET = route(creditNoteOperations.list, async (context, { id }) => ({
  data: (await getCreditLinks(context, id)).creditNotes,
}));

export const POST = route(creditNoteOperations.draft, (context, { id, body }) =>
  draftCreditNote(context, id, body),
);
