ALTER TABLE "jobs" ADD COLUMN "handovers" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "report_files" ADD COLUMN "scratch_of" text;--> statement-breakpoint
ALTER TABLE "reports" ADD COLUMN "checkpoint_id" text;