ALTER TABLE "account_links" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "sessions" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
ALTER TABLE "rate_limits" ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
-- Some hosts grant every new table and function to a public role. With no policy, only the owner sees a table's rows.
ALTER TABLE drizzle.__drizzle_migrations ENABLE ROW LEVEL SECURITY;--> statement-breakpoint
-- This function reads as the owner, so only the tenant role may call it.
REVOKE ALL ON FUNCTION invoices_with_trigrams FROM PUBLIC;--> statement-breakpoint
DO $$ DECLARE holder regrole; BEGIN
  FOR holder IN
    SELECT grantee FROM pg_proc, aclexplode(proacl) WHERE oid = 'invoices_with_trigrams'::regproc AND grantee <> proowner
  LOOP
    EXECUTE format('REVOKE ALL ON FUNCTION invoices_with_trigrams FROM %s', holder);
  END LOOP;
END $$;--> statement-breakpoint
GRANT EXECUTE ON FUNCTION invoices_with_trigrams TO arve_tenant;
