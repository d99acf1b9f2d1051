CREATE TABLE "account_links" (
	"id" text PRIMARY KEY NOT NULL,
	"purpose" text NOT NULL,
	"token_hash" text NOT NULL,
	"user_id" text NOT NULL,
	"active_organization_id" text,
	"expires_at" timestamp with time zone NOT NULL,
	CONSTRAINT "account_links_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
CREATE TABLE "memberships" (
	"organization_id" text NOT NULL,
	"user_id" text NOT NULL,
	"role" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"opened_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "memberships_organization_id_user_id_pk" PRIMARY KEY("organization_id","user_id")
);
--> statement-breakpoint
ALTER TABLE "memberships" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "sessions" (
	"id" text PRIMARY KEY NOT NULL,
	"user_id" text NOT NULL,
	"active_organization_id" text,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" text PRIMARY KEY NOT NULL,
	"email" text NOT NULL,
	"name" text NOT NULL,
	"password_hash" text,
	"email_verified_at" timestamp with time zone,
	"made_from_passed_link" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "users_email_unique" UNIQUE("email")
);
--> statement-breakpoint
ALTER TABLE "users" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "api_keys" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"name" text NOT NULL,
	"access" text NOT NULL,
	"key_hash" text NOT NULL,
	"last_four" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"last_used_at" timestamp with time zone,
	"revoked_at" timestamp with time zone
);
--> statement-breakpoint
ALTER TABLE "api_keys" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "audit_events" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"action" text NOT NULL,
	"subject_id" text NOT NULL,
	"actor_type" text NOT NULL,
	"actor_id" text,
	"actor_name" text NOT NULL,
	"details" json NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "audit_events" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "customers" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"party" json NOT NULL,
	"locale" text,
	"currency" text,
	"payment_term_days" integer,
	"e_invoice_format" text,
	"sort_name" text NOT NULL,
	"search_text" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"archived_at" timestamp with time zone,
	CONSTRAINT "customers_organizationId_id_unique" UNIQUE("organization_id","id")
);
--> statement-breakpoint
ALTER TABLE "customers" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "emails" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"kind" text NOT NULL,
	"subject_id" text NOT NULL,
	"letter" json NOT NULL,
	"attached" json,
	"withheld" boolean NOT NULL,
	"uncertain_since" timestamp with time zone,
	"provider_id" text,
	"cause" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"failed_at" timestamp with time zone,
	"sent_at" timestamp with time zone,
	"delivered_at" timestamp with time zone,
	"bounced_at" timestamp with time zone
);
--> statement-breakpoint
ALTER TABLE "emails" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "export_mappings" (
	"organization_id" text PRIMARY KEY NOT NULL,
	"mapping" json NOT NULL
);
--> statement-breakpoint
ALTER TABLE "export_mappings" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "customer_links" (
	"invoice_id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"token" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "customer_links_token_unique" UNIQUE("token")
);
--> statement-breakpoint
ALTER TABLE "customer_links" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "recurring_invoices" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"content" json NOT NULL,
	"interval" text NOT NULL,
	"action" text NOT NULL,
	"start_date" date NOT NULL,
	"end_date" date,
	"next_date" date NOT NULL,
	"paused" boolean DEFAULT false NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "recurring_invoices" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "reminders" (
	"invoice_id" text NOT NULL,
	"organization_id" text NOT NULL,
	"date" date NOT NULL,
	CONSTRAINT "reminders_invoice_id_date_pk" PRIMARY KEY("invoice_id","date")
);
--> statement-breakpoint
ALTER TABLE "reminders" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "invitations" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"email" text NOT NULL,
	"role" text NOT NULL,
	"token_hash" text NOT NULL,
	"mailed" boolean NOT NULL,
	"inviter_id" text NOT NULL,
	"inviter_name" text NOT NULL,
	"created_at" timestamp with time zone NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	"closed_at" timestamp with time zone,
	CONSTRAINT "invitations_tokenHash_unique" UNIQUE("token_hash")
);
--> statement-breakpoint
ALTER TABLE "invitations" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "archived_files" (
	"invoice_id" text NOT NULL,
	"format" text NOT NULL,
	"organization_id" text NOT NULL,
	"storage_key" text NOT NULL,
	"sha256" text NOT NULL,
	"size" integer NOT NULL,
	"encryption" text NOT NULL,
	"archived_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "archived_files_invoice_id_format_pk" PRIMARY KEY("invoice_id","format")
);
--> statement-breakpoint
ALTER TABLE "archived_files" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "invoices" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"customer_id" text,
	"status" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"draft" json,
	"snapshot" json,
	"number" text,
	"series_id" text,
	"sequence" integer,
	"issued_at" timestamp with time zone,
	"type" text NOT NULL,
	"issue_date" date,
	"due_date" date,
	"currency" text NOT NULL,
	"buyer" json NOT NULL,
	"totals" json NOT NULL,
	"search_text" text NOT NULL,
	CONSTRAINT "invoices_organizationId_id_unique" UNIQUE("organization_id","id"),
	CONSTRAINT "invoices_organizationId_number_unique" UNIQUE("organization_id","number"),
	CONSTRAINT "invoices_seriesId_sequence_unique" UNIQUE("series_id","sequence"),
	CONSTRAINT "invoices_whole" CHECK ((status = 'draft' and draft is not null and num_nonnulls(snapshot, number, series_id, sequence, issued_at) = 0)
       or (status = 'issued' and draft is null and num_nulls(snapshot, number, series_id, sequence, issued_at, issue_date) = 0))
);
--> statement-breakpoint
ALTER TABLE "invoices" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "number_series" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"type" text NOT NULL,
	"first_year" integer NOT NULL,
	"last_year" integer NOT NULL,
	"first_sequence" integer NOT NULL,
	"next_sequence" integer NOT NULL,
	CONSTRAINT "number_series_organizationId_type_lastYear_unique" UNIQUE("organization_id","type","last_year")
);
--> statement-breakpoint
ALTER TABLE "number_series" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "jobs" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text,
	"name" text NOT NULL,
	"payload" json NOT NULL,
	"subject_id" text,
	"unique_key" text,
	"state" text DEFAULT 'queued' NOT NULL,
	"due_at" timestamp with time zone DEFAULT now() NOT NULL,
	"holder" text,
	"failures" integer DEFAULT 0 NOT NULL,
	"cause" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "jobs_uniqueKey_unique" UNIQUE("unique_key")
);
--> statement-breakpoint
ALTER TABLE "jobs" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "organizations" (
	"id" text PRIMARY KEY NOT NULL,
	"seller" json NOT NULL,
	"payment" json,
	"creditor_references" boolean DEFAULT true NOT NULL,
	"branding" json DEFAULT '{"layout":"classic"}'::json NOT NULL,
	"locale" text NOT NULL,
	"currency" text NOT NULL,
	"time_zone" text NOT NULL,
	"payment_term_days" integer,
	"reminder_days" integer[] DEFAULT '{}' NOT NULL,
	"is_demo" boolean DEFAULT false NOT NULL,
	"number_pattern" text NOT NULL,
	"credit_note_pattern" text NOT NULL,
	"reset_yearly" boolean NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "organizations" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "balances" (
	"invoice_id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"credited_invoice_id" text,
	"credited_amount" numeric NOT NULL,
	"paid_amount" numeric NOT NULL,
	"balance" numeric NOT NULL,
	"state" text NOT NULL,
	"overdue_after" date,
	CONSTRAINT "balances_organizationId_invoiceId_unique" UNIQUE("organization_id","invoice_id")
);
--> statement-breakpoint
ALTER TABLE "balances" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "payments" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"invoice_id" text NOT NULL,
	"amount" numeric NOT NULL,
	"currency" text NOT NULL,
	"date" date NOT NULL,
	"note" text,
	"reverses_id" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "payments_reversesId_unique" UNIQUE("reverses_id"),
	CONSTRAINT "payments_not_zero" CHECK (amount <> 0)
);
--> statement-breakpoint
ALTER TABLE "payments" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "rollups" (
	"organization_id" text NOT NULL,
	"measure" text NOT NULL,
	"currency" text NOT NULL,
	"day" date NOT NULL,
	"amount" numeric NOT NULL,
	"count" integer NOT NULL,
	CONSTRAINT "rollups_organization_id_measure_currency_day_pk" PRIMARY KEY("organization_id","measure","currency","day")
);
--> statement-breakpoint
ALTER TABLE "rollups" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "products" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"details" json NOT NULL,
	"folded_code" text,
	"sort_name" text NOT NULL,
	"search_text" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"archived_at" timestamp with time zone,
	CONSTRAINT "products_organizationId_foldedCode_unique" UNIQUE("organization_id","folded_code")
);
--> statement-breakpoint
ALTER TABLE "products" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "report_files" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"fingerprint" text,
	"size" bigint,
	"pages" integer,
	"kept_until" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "report_files" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "report_schedules" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"kind" text NOT NULL,
	"customer_id" text,
	"frequency" text NOT NULL,
	"recipients" json NOT NULL,
	"next_run_on" date NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "report_schedules" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "reports" (
	"id" text PRIMARY KEY NOT NULL,
	"organization_id" text NOT NULL,
	"kind" text NOT NULL,
	"from" date,
	"to" date NOT NULL,
	"customer_id" text,
	"invoice_ids" json,
	"requested_by" text NOT NULL,
	"recipients" json NOT NULL,
	"is_scheduled" boolean DEFAULT false NOT NULL,
	"status" text DEFAULT 'queued' NOT NULL,
	"progress" integer DEFAULT 0 NOT NULL,
	"cause" text,
	"file_id" text,
	"reused" boolean DEFAULT false NOT NULL,
	"announced_at" timestamp with time zone,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "reports" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "idempotency_keys" (
	"organization_id" text NOT NULL,
	"key" text NOT NULL,
	"request_hash" text NOT NULL,
	"response" json NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "idempotency_keys_organization_id_key_pk" PRIMARY KEY("organization_id","key")
);
--> statement-breakpoint
ALTER TABLE "idempotency_keys" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
CREATE TABLE "rate_limits" (
	"key" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL,
	"resets_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
ALTER TABLE "account_links" ADD CONSTRAINT "account_links_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "account_links" ADD CONSTRAINT "account_links_active_organization_id_organizations_id_fk" FOREIGN KEY ("active_organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_active_organization_id_organizations_id_fk" FOREIGN KEY ("active_organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "audit_events" ADD CONSTRAINT "audit_events_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "customers_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "emails" ADD CONSTRAINT "emails_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "export_mappings" ADD CONSTRAINT "export_mappings_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customer_links" ADD CONSTRAINT "customer_links_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customer_links" ADD CONSTRAINT "customer_links_invoice_fk" FOREIGN KEY ("organization_id","invoice_id") REFERENCES "public"."invoices"("organization_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "recurring_invoices" ADD CONSTRAINT "recurring_invoices_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reminders" ADD CONSTRAINT "reminders_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reminders" ADD CONSTRAINT "reminders_invoice_fk" FOREIGN KEY ("organization_id","invoice_id") REFERENCES "public"."invoices"("organization_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "archived_files" ADD CONSTRAINT "archived_files_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "archived_files" ADD CONSTRAINT "archived_files_invoice_fk" FOREIGN KEY ("organization_id","invoice_id") REFERENCES "public"."invoices"("organization_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_series_id_number_series_id_fk" FOREIGN KEY ("series_id") REFERENCES "public"."number_series"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "invoices" ADD CONSTRAINT "invoices_customer_fk" FOREIGN KEY ("organization_id","customer_id") REFERENCES "public"."customers"("organization_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "number_series" ADD CONSTRAINT "number_series_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "jobs" ADD CONSTRAINT "jobs_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "balances" ADD CONSTRAINT "balances_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "balances" ADD CONSTRAINT "balances_invoice_fk" FOREIGN KEY ("organization_id","invoice_id") REFERENCES "public"."invoices"("organization_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "balances" ADD CONSTRAINT "balances_credited_invoice_fk" FOREIGN KEY ("organization_id","credited_invoice_id") REFERENCES "public"."balances"("organization_id","invoice_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_balance_fk" FOREIGN KEY ("organization_id","invoice_id") REFERENCES "public"."balances"("organization_id","invoice_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "payments" ADD CONSTRAINT "payments_reverses_fk" FOREIGN KEY ("reverses_id") REFERENCES "public"."payments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "rollups" ADD CONSTRAINT "rollups_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "products" ADD CONSTRAINT "products_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "report_files" ADD CONSTRAINT "report_files_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "report_schedules" ADD CONSTRAINT "report_schedules_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "report_schedules" ADD CONSTRAINT "report_schedules_customer_fk" FOREIGN KEY ("organization_id","customer_id") REFERENCES "public"."customers"("organization_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reports" ADD CONSTRAINT "reports_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reports" ADD CONSTRAINT "reports_file_id_report_files_id_fk" FOREIGN KEY ("file_id") REFERENCES "public"."report_files"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "reports" ADD CONSTRAINT "reports_customer_fk" FOREIGN KEY ("organization_id","customer_id") REFERENCES "public"."customers"("organization_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "idempotency_keys" ADD CONSTRAINT "idempotency_keys_organization_id_organizations_id_fk" FOREIGN KEY ("organization_id") REFERENCES "public"."organizations"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "memberships_user_id_index" ON "memberships" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "sessions_user_id_index" ON "sessions" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "api_keys_organization_id_index" ON "api_keys" USING btree ("organization_id");--> statement-breakpoint
CREATE INDEX "audit_events_organization_id_subject_id_id_index" ON "audit_events" USING btree ("organization_id","subject_id","id");--> statement-breakpoint
CREATE INDEX "audit_events_organization_id_id_index" ON "audit_events" USING btree ("organization_id","id");--> statement-breakpoint
CREATE INDEX "customers_organization_id_sort_name_id_index" ON "customers" USING btree ("organization_id","sort_name","id");--> statement-breakpoint
CREATE INDEX "emails_organization_id_id_index" ON "emails" USING btree ("organization_id","id");--> statement-breakpoint
CREATE INDEX "emails_organization_id_subject_id_id_index" ON "emails" USING btree ("organization_id","subject_id","id");--> statement-breakpoint
CREATE INDEX "emails_organization_id_created_at_index" ON "emails" USING btree ("organization_id","created_at");--> statement-breakpoint
CREATE INDEX "emails_organization_id_bounced_at_index" ON "emails" USING btree ("organization_id","bounced_at");--> statement-breakpoint
CREATE INDEX "recurring_invoices_organization_id_id_index" ON "recurring_invoices" USING btree ("organization_id","id");--> statement-breakpoint
CREATE INDEX "recurring_invoices_next_date_index" ON "recurring_invoices" USING btree ("next_date");--> statement-breakpoint
CREATE INDEX "invitations_organization_id_created_at_index" ON "invitations" USING btree ("organization_id","created_at");--> statement-breakpoint
CREATE INDEX "invoices_organization_id_status_id_index" ON "invoices" USING btree ("organization_id","status","id");--> statement-breakpoint
CREATE INDEX "invoices_organization_id_customer_id_id_index" ON "invoices" USING btree ("organization_id","customer_id","id");--> statement-breakpoint
CREATE INDEX "invoices_organization_id_issue_date_id_index" ON "invoices" USING btree ("organization_id","issue_date","id");--> statement-breakpoint
CREATE INDEX "invoices_by_issued" ON "invoices" USING btree ("organization_id",coalesce(issued_at, 'infinity'),"id");--> statement-breakpoint
CREATE INDEX "invoices_by_issuedate" ON "invoices" USING btree ("organization_id",coalesce(issue_date, 'infinity'),"id");--> statement-breakpoint
CREATE INDEX "invoices_by_duedate" ON "invoices" USING btree ("organization_id",coalesce(due_date, 'infinity'),"id");--> statement-breakpoint
CREATE INDEX "invoices_by_customer" ON "invoices" USING btree ("organization_id",lower(left(buyer ->> 'name', 100)),"id");--> statement-breakpoint
CREATE INDEX "invoices_by_total" ON "invoices" USING btree ("organization_id",((totals ->> 'grossTotal')::numeric * case type when 'invoice' then 1 else -1 end),"id");--> statement-breakpoint
CREATE INDEX "invoices_in_order_of_issue" ON "invoices" USING btree ("organization_id","issue_date","series_id","sequence");--> statement-breakpoint
CREATE INDEX "jobs_queued" ON "jobs" USING btree ("name",coalesce(organization_id, ''),"due_at") WHERE state = 'queued';--> statement-breakpoint
CREATE INDEX "jobs_state_due_at_index" ON "jobs" USING btree ("state","due_at");--> statement-breakpoint
CREATE INDEX "jobs_organization_id_state_id_index" ON "jobs" USING btree ("organization_id","state","id");--> statement-breakpoint
CREATE INDEX "jobs_subject_id_index" ON "jobs" USING btree ("subject_id");--> statement-breakpoint
CREATE INDEX "balances_organization_id_state_invoice_id_index" ON "balances" USING btree ("organization_id","state","invoice_id");--> statement-breakpoint
CREATE INDEX "balances_organization_id_state_overdue_after_index" ON "balances" USING btree ("organization_id","state","overdue_after");--> statement-breakpoint
CREATE INDEX "balances_organization_id_overdue_after_index" ON "balances" USING btree ("organization_id","overdue_after") WHERE overdue_after is not null;--> statement-breakpoint
CREATE INDEX "balances_organization_id_invoice_id_overdue_after_index" ON "balances" USING btree ("organization_id","invoice_id","overdue_after") WHERE overdue_after is not null;--> statement-breakpoint
CREATE INDEX "balances_organization_id_credited_invoice_id_index" ON "balances" USING btree ("organization_id","credited_invoice_id") WHERE credited_invoice_id is not null;--> statement-breakpoint
CREATE INDEX "payments_organization_id_invoice_id_id_index" ON "payments" USING btree ("organization_id","invoice_id","id");--> statement-breakpoint
CREATE INDEX "payments_organization_id_date_id_index" ON "payments" USING btree ("organization_id","date","id");--> statement-breakpoint
CREATE INDEX "products_organization_id_sort_name_id_index" ON "products" USING btree ("organization_id","sort_name","id");--> statement-breakpoint
CREATE INDEX "report_files_organization_id_fingerprint_index" ON "report_files" USING btree ("organization_id","fingerprint");--> statement-breakpoint
CREATE INDEX "report_files_kept_until_index" ON "report_files" USING btree ("kept_until");--> statement-breakpoint
CREATE INDEX "report_schedules_organization_id_id_index" ON "report_schedules" USING btree ("organization_id","id");--> statement-breakpoint
CREATE INDEX "report_schedules_next_run_on_index" ON "report_schedules" USING btree ("next_run_on");--> statement-breakpoint
CREATE INDEX "reports_organization_id_id_index" ON "reports" USING btree ("organization_id","id");--> statement-breakpoint
CREATE INDEX "reports_file_id_index" ON "reports" USING btree ("file_id");--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "memberships" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("memberships"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "own_members" ON "users" AS PERMISSIVE FOR SELECT TO "arve_tenant" USING (id in (select user_id from memberships));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "api_keys" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("api_keys"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "audit_events" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("audit_events"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "customers" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("customers"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "emails" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("emails"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "export_mappings" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("export_mappings"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "customer_links" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("customer_links"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "recurring_invoices" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("recurring_invoices"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "reminders" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("reminders"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "invitations" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("invitations"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "archived_files" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("archived_files"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "invoices" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("invoices"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "number_series" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("number_series"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "jobs" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("jobs"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "organizations" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("organizations"."id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "balances" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("balances"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "payments" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("payments"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "rollups" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("rollups"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "products" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("products"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "report_files" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("report_files"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "report_schedules" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("report_schedules"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "reports" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("reports"."organization_id" = (select current_setting('arve.organization_id', true)));--> statement-breakpoint
CREATE POLICY "tenant_isolation" ON "idempotency_keys" AS PERMISSIVE FOR ALL TO "arve_tenant" USING ("idempotency_keys"."organization_id" = (select current_setting('arve.organization_id', true)));