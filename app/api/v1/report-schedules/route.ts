import { reportOperations } from "@/lib/api/operations/reports";
import { route } from "@/lib/http/route";
import { createSchedule, listSchedules } from "@/lib/reports/schedules";

export const GET = route(reportOperations.listSchedules, listSchedules);
export const POST = route(reportOperations.createSchedule, (context, { body }) =>
  createSchedule(context, body),
);
