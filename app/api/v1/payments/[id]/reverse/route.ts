import { paymentOperations } from "@/lib/server/api/operations/payments";
import { route } from "@/lib/server/http/route";
import { reversePayment } from "@/lib/sales/payments/payments";

export const POST = route(paymentOperations.reverse, (context, { id, body }) =>
  reversePayment(context, id, body),
);
