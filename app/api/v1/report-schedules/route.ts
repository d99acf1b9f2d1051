import { reportOperations } from "@/lib/server/api/operations/reports";
import { route } from "@/lib/server/http/route";
import { createSchedule, listSchedules } from "@/lib/books/reports/schedules";

export const GET = route(reportOperations.listSchedules, listSchedules);
export const POST = route(reportOperations.createSchedule, (context, { body }) =>
  createSchedule(context, body),
);
