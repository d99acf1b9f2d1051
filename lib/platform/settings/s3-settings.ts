import { z } from "zod";
import { optional, withDefault } from "@/lib/core/document/fields";
import { StartupError } from "@/lib/core/errors";

/** Credentials are not among these, since the AWS SDK finds them by its own rules. */
export const s3Environment = z.object({
  S3_BUCKET: optional(z.string().regex(/^[\w][\w.-]{2,254}$/, "a bucket's name, such as arve-invoices")),
  S3_KMS_KEY_ID: optional(z.string().regex(/^[!-~]+$/, "a KMS key's ARN, id or alias")),
  S3_ENDPOINT: optional(z.url({ protocol: /^https?$/, error: "an address such as https://s3.example.com" })),
  S3_FORCE_PATH_STYLE: withDefault(z.stringbool({ error: "true or false" }), false),
  AWS_REGION: optional(z.string().regex(/^[\w-]+$/, "a region such as eu-north-1")),
});

export interface S3Settings {
  bucket: string;
  kmsKeyId: string;
  region: string;
  endpoint: string | undefined;
  forcePathStyle: boolean;
}

export function s3SettingsOf(env: z.output<typeof s3Environment>): S3Settings | undefined {
  const { S3_BUCKET: bucket, S3_KMS_KEY_ID: kmsKeyId, S3_ENDPOINT: endpoint } = env;
  if (!bucket && !kmsKeyId && !endpoint) return undefined;
  // Half a set-up must not fall back to the local disk, where the operator would never look.
  if (!bucket) throw new StartupError("The setting S3_BUCKET must be given with the other S3 settings.");
  if (!kmsKeyId) throw new StartupError("The setting S3_KMS_KEY_ID must be given with S3_BUCKET.");
  const region = env.AWS_REGION ?? (endpoint && "us-east-1");
  if (!region) throw new StartupError("The setting AWS_REGION must be given with S3_BUCKET.");
  return { bucket, kmsKeyId, region, endpoint, forcePathStyle: env.S3_FORCE_PATH_STYLE };
}
