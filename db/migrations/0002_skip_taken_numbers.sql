ALTER TABLE "number_series" ADD COLUMN "yearless" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "number_series" ADD COLUMN "skipped" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
-- A pattern with no year goes on counting in the series that it has used for today's date.
UPDATE number_series SET yearless = true WHERE id IN (
  SELECT DISTINCT ON (s.organization_id, s.type) s.id
  FROM number_series s JOIN organizations o ON o.id = s.organization_id
  WHERE extract(year FROM now()) BETWEEN s.first_year AND s.last_year
    AND CASE s.type WHEN 'invoice' THEN o.number_pattern ELSE o.credit_note_pattern END !~ '\{YY(YY)?\}'
  ORDER BY s.organization_id, s.type, s.last_year);
