import { creditNoteOperations } from "@/lib/api/operations/payments";
import { draftCreditNote } from "@/lib/credit-notes/draft-credit-note";
import { getCreditLinks } from "@/lib/credit-notes/get-credit-links";
import { route } from "@/lib/http/route";

export const GET = route(creditNoteOperations.list, async (context, { id }) => ({
  data: (await getCreditLinks(context, id)).creditNotes,
}));

export const POST = route(creditNoteOperations.draft, (context, { id, body }) =>
  draftCreditNote(context, id, body),
);
