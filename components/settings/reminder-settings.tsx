"use client";

import type { ReactNode } from "react";
import { useFormState } from "../form/use-form";
import { formatCount } from "../format";
import { Card } from "../ui/card";

const USUAL_DAYS = [1, 3, 7, 14, 30, 60];

export function ReminderSettings(): ReactNode {
  const form = useFormState();
  const chosen = form.get("reminderDays") as number[];
  const offered = [...new Set([...USUAL_DAYS, ...chosen])].sort((a, b) => a - b);
  return (
    <Card
      title="Reminders"
      description="Emailed in the morning, in the invoice's language, until it is settled. An invoice that is already past a chosen day gets one at once."
    >
      <fieldset className="grid grid-cols-2 gap-2 @md:grid-cols-3">
        <legend className="mb-2 text-xs font-medium">Remind when an invoice is overdue by</legend>
        {offered.map((days) => (
          <label key={days} className="flex items-center gap-2.5">
            <input
              type="checkbox"
              className="size-4"
              checked={chosen.includes(days)}
              onChange={({ target }) =>
                form.set(
                  "reminderDays",
                  offered.filter((each) => (each === days ? target.checked : chosen.includes(each))),
                )
              }
            />
            {formatCount(days, "day")}
          </label>
        ))}
      </fieldset>
    </Card>
  );
}
