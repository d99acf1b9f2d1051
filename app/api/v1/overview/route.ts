import { overviewOperations } from "@/lib/api/operations/getting-paid";
import { route } from "@/lib/http/route";
import { getOverview } from "@/lib/overview/get-overview";

export const GET = route(overviewOperations.get, getOverview);
