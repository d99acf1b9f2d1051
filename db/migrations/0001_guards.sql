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
GRANT SELECT, UPDATE (role), DELETE ON memberships TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON invitations TO arve_tenant;
GRANT SELECT (id, name, email, email_verified_at) ON users TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON emails, jobs TO arve_tenant;
GRANT SELECT, INSERT ON archived_files, audit_events, idempotency_keys TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON api_keys, customers, number_series, products TO arve_tenant;
GRANT SELECT, INSERT, UPDATE, DELETE ON invoices TO arve_tenant;
GRANT SELECT, INSERT ON payments TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON balances TO arve_tenant;
GRANT SELECT, INSERT, UPDATE, DELETE ON rollups TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON export_mappings TO arve_tenant;
GRANT SELECT, INSERT, UPDATE ON reports, report_files TO arve_tenant;
GRANT SELECT, INSERT, UPDATE, DELETE ON report_schedules TO arve_tenant;
GRANT SELECT, INSERT ON reminders TO arve_tenant;
GRANT SELECT, INSERT, DELETE ON customer_links TO arve_tenant;
GRANT SELECT, INSERT, UPDATE, DELETE ON recurring_invoices TO arve_tenant;
--> statement-breakpoint
-- Search. Each three letters of a word are hashed with the organization, so no tenant's search reads another's entries.
-- pg_trgm is not used, because what it counts as a letter depends on the server's locale.
CREATE FUNCTION trigrams(organization text, words text) RETURNS integer[] LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
  SELECT array(
    SELECT hashtext(organization || substr(word, place, 3))
    FROM unnest(string_to_array(words, ' ')) AS word, generate_series(1, length(word) - 2) AS place)
$$;
CREATE INDEX invoices_trigrams ON invoices USING gin (trigrams(organization_id, search_text)) WITH (gin_pending_list_limit = 64);
-- Row-level security keeps a tenant's own query off that index, so this reads it as the owner, for that tenant only.
CREATE FUNCTION invoices_with_trigrams(words text, at_most integer) RETURNS SETOF text LANGUAGE plpgsql STABLE SECURITY DEFINER
  SET search_path = public, pg_temp SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
  organization text := current_setting('arve.organization_id');
  wanted integer[] := trigrams(organization, words);
BEGIN
  RETURN QUERY SELECT id FROM invoices
    WHERE trigrams(organization_id, search_text) @> wanted AND organization_id || '' = organization LIMIT at_most;
END $$;
