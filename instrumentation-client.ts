import { config } from "zod/v4/core";

// Next.js runs this before any page's code. Zod would otherwise probe for `eval`, which breaches the CSP.
config({ jitless: true });
