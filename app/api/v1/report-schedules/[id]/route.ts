import { reportOperations } from "@/lib/api/operations/reports";
import { route } from "@/lib/http/route";
import { deleteSchedule } from "@/lib/reports/schedules";

export const DELETE = route(reportOperations.deleteSchedule, (context, { id }) =>
  deleteSchedule(context, id),
);
