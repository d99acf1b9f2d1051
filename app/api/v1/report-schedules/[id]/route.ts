import { reportOperations } from "@/lib/server/api/operations/reports";
import { route } from "@/lib/server/http/route";
import { deleteSchedule } from "@/lib/books/reports/schedules";

export const DELETE = route(reportOperations.deleteSchedule, (context, { id }) =>
  deleteSchedule(context, id),
);
