import { emailSchema, sendOptionsSchema } from "@/lib/accounts/outbox/schemas";
import { overviewSchema } from "@/lib/books/overview/schemas";
import {
  newScheduleSchema,
  reportQuerySchema,
  reportRequestSchema,
  reportSchema,
  reportSummarySchema,
  scheduleSchema,
} from "@/lib/books/reports/schemas";
import { pageSchema } from "@/lib/core/paging";
import type { Operations } from "../operation";

export const reportOperations = {
  request: {
    method: "POST",
    path: "/reports",
    summary: "Ask for a report, which is made in the background",
    body: reportRequestSchema,
    status: 202,
    response: reportSchema,
    permission: "read",
  },
  list: {
    method: "GET",
    path: "/reports",
    summary: "List reports, newest first",
    query: reportQuerySchema,
    response: pageSchema(reportSummarySchema),
  },
  get: {
    method: "GET",
    path: "/reports/{id}",
    summary: "Read a report's progress, and a fresh link once it is ready",
    response: reportSchema,
  },
  retry: {
    method: "POST",
    path: "/reports/{id}/retry",
    summary: "Make a failed or expired report again",
    status: 202,
    response: reportSchema,
    permission: "read",
  },
  send: {
    method: "POST",
    path: "/reports/{id}/send",
    summary: "Email a statement to its customer",
    body: sendOptionsSchema,
    status: 202,
    response: emailSchema,
  },
  listSchedules: {
    method: "GET",
    path: "/report-schedules",
    summary: "List the scheduled reports",
    response: pageSchema(scheduleSchema),
  },
  createSchedule: {
    method: "POST",
    path: "/report-schedules",
    summary: "Have a report made and emailed after each month or quarter",
    body: newScheduleSchema,
    status: 201,
    response: scheduleSchema,
  },
  deleteSchedule: {
    method: "DELETE",
    path: "/report-schedules/{id}",
    summary: "Stop a scheduled report",
    status: 204,
  },
} as const satisfies Operations;

export const overviewOperations = {
  get: {
    method: "GET",
    path: "/overview",
    summary: "Read what is owed, revenue by month and what needs attention",
    response: overviewSchema,
  },
} as const satisfies Operations;
