import { execFileSync } from "node:child_process";
import type { NextConfig } from "next";
import { PHASE_PRODUCTION_BUILD } from "next/constants";

const config: NextConfig = {
  poweredByHeader: false,
  // Otherwise `npm run dev` asks the network about upgrades.
  experimental: { agentUpgrade: false },
  images: { unoptimized: true },
  // `npm run lint` checks the types, so the build that `npm start` waits for does not do it again.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  headers: () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
    {
      // Anyone may download the fonts. `no-transform` keeps Next.js from compressing 10 MB for each request.
      source: "/fonts/:file",
      headers: [{ key: "Cache-Control", value: "public, max-age=86400, no-transform" }],
    },
    {
      source: "/api/:path*",
      headers: [
        { key: "Cache-Control", value: "no-store" },
        { key: "Content-Security-Policy", value: "default-src 'none'; frame-ancestors 'none'" },
      ],
    },
  ],
};

/** Only for the build, because `next start` warns when it sees the standalone setting. */
const buildConfig: NextConfig = {
  output: "standalone",
  outputFileTracingRoot: import.meta.dirname,
  compiler: {
    runAfterProductionCompile: ({ projectDir }) => {
      execFileSync(process.execPath, ["scripts/finish-next-build.mjs"], {
        cwd: projectDir,
        stdio: "inherit",
      });
      return Promise.resolve();
    },
  },
};

export default function configFor(phase: string): NextConfig {
  return phase === PHASE_PRODUCTION_BUILD ? { ...config, ...buildConfig } : config;
}
