import { paymentOperations } from "@/lib/api/operations/payments";
import { route } from "@/lib/http/route";
import { reversePayment } from "@/lib/payments/reverse-payment";

export const POST = route(paymentOperations.reverse, (context, { id, body }) =>
  reversePayment(context, id, body),
);
