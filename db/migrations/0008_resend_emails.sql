ALTER TABLE "emails" ADD COLUMN "follows_balance" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "emails" ADD COLUMN "edition" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "emails" ADD COLUMN "held_until" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "emails" ADD COLUMN "partly_sent" json;