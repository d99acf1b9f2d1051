import { paymentOperations } from "@/lib/api/operations/payments";
import { route } from "@/lib/http/route";
import { listPayments } from "@/lib/payments/list-payments";
import { recordPayment } from "@/lib/payments/record-payment";

export const GET = route(paymentOperations.list, async (context, { id }) => ({
  data: await listPayments(context, id),
}));

export const POST = route(paymentOperations.record, (context, { id, body }) =>
  recordPayment(context, id, body),
);
