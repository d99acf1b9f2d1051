CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% cannot be changed or deleted', TG_ARGV[0] USING ERRCODE = 'integrity_constraint_violation';
END $$;
--> statement-breakpoint
CREATE TRIGGER frozen BEFORE UPDATE OR DELETE ON invoices
  FOR EACH ROW WHEN (OLD.status = 'issued') EXECUTE FUNCTION refuse_change('An issued invoice');
CREATE TRIGGER kept BEFORE TRUNCATE ON invoices EXECUTE FUNCTION refuse_change('An issued invoice');
CREATE TRIGGER frozen BEFORE UPDATE OR DELETE OR TRUNCATE ON archived_files
  EXECUTE FUNCTION refuse_change('The record of an archived file');
CREATE TRIGGER frozen BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_events
  EXECUTE FUNCTION refuse_change('An audit event');
CREATE TRIGGER frozen BEFORE UPDATE OR DELETE OR TRUNCATE ON payments
  EXECUTE FUNCTION refuse_change('A payment');
--> statement-breakpoint
GRANT USAGE ON SCHEMA public TO arve_tenant;
GRANT SELECT, UPDATE ON organizations TO arve_tenant;
GRANT SELECT ON memberships TO arve_tenant;
GRANT SELECT (id, name, email, email_verified_at) ON users TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON emails, jobs TO arve_tenant;
GRANT SELECT, INSERT ON archived_files, audit_events, idempotency_keys TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON api_keys, customers, number_series TO arve_tenant;
GRANT SELECT, INSERT, UPDATE, DELETE ON invoices TO arve_tenant;
GRANT SELECT, INSERT ON payments TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON balances TO arve_tenant;
GRANT SELECT, INSERT, UPDATE, DELETE ON rollups TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON export_mappings TO arve_tenant;
