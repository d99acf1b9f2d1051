import { paymentOperations } from "@/lib/api/operations/payments";
import { route } from "@/lib/http/route";
import { getOverviewFigures } from "@/lib/payments/get-overview-figures";

export const GET = route(paymentOperations.figures, getOverviewFigures);
