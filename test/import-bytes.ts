import { importFile } from "@/lib/directory/imports/import-file";
import { importQuerySchema } from "@/lib/directory/imports/schemas";
import { validate } from "@/lib/core/validate";

/** Reads a file and imports it, as the routes do. */
export async function importBytes(context, kind, file, parameters = {}) {
  const query = validate(importQuerySchema, parameters);
  const upload = { bytes: Buffer.from(file), glossary: kind.glossary, query };
  return importFile(
    context,
    kind,
    await context.services.uploadReader.read(context.organizationId, upload),
    query,
  );
}
