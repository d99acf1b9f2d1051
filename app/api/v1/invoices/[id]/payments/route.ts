import { paymentOperations } from "@/lib/server/api/operations/payments";
import { route } from "@/lib/server/http/route";
import { listPayments, recordPayment } from "@/lib/sales/payments/payments";

export const GET = route(paymentOperations.list, async (context, { id }) => ({
  data: await listPayments(context, id),
}));

export const POST = route(paymentOperations.record, (context, { id, body }) =>
  recordPayment(context, id, body),
);
