import { overviewOperations } from "@/lib/server/api/operations/reports";
import { route } from "@/lib/server/http/route";
import { getOverview } from "@/lib/books/overview/get-overview";

export const GET = route(overviewOperations.get, getOverview);
