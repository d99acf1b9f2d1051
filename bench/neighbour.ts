import { rmSync } from "node:fs";
import { draftOver, issueOver, newApiClient } from "@/test/api-client";
import { startArve } from "@/test/arve-process";
import { buyer, line, sampleInvoice } from "@/test/sample-invoice";
import { figure, ms, type Result } from "./results";
import { percentile, timed } from "./timing";

const MOST_TIMES_AS_LONG = 15;

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const words = (count, index) => many(count, (word) => `w${index}x${word}`).join(" ");
const longLines = many(10_000, (index) => line({ detail: words(30, index) }));
const spread = many(10, () => ({ amount: "1.01" }));
const blur = '<filter id="b"><feGaussianBlur stdDeviation="2"/></filter>';
const blurred = (shapes) =>
  btoa(
    `<svg xmlns="http://www.w3.org/2000/svg" width="156" height="36">${blur}${'<rect width="156" height="36" filter="url(#b)"/>'.repeat(shapes)}</svg>`,
  );

/** The same request so many times at once. Its body is written beforehand, so that the clock is the server's. */
function burst(api, count, method, path, body?) {
  const bytes = body && Buffer.from(typeof body === "string" ? body : JSON.stringify(body));
  return () => many(count, () => api(method, path, bytes));
}

/** Each prepares what it needs, and returns what starts the heavy requests. */
const LOADS = {
  "Eight renders of 10,000 lines": (api) =>
    burst(api, 8, "POST", "/render", sampleInvoice({ lines: longLines })),
  "Eight XML files of 10,000 lines": (api) =>
    burst(api, 8, "POST", "/render?format=cii", sampleInvoice({ lines: longLines })),
  "Eight drafts of 10,000 lines": (api) => burst(api, 8, "POST", "/invoices", { buyer, lines: longLines }),
  "Four previews of 10,000 lines": (api) =>
    burst(api, 4, "POST", "/invoices/preview", { buyer, lines: longLines }),
  "Twenty readings of such a draft": async (api) =>
    burst(api, 20, "GET", `/invoices/${(await draftOver(api, { lines: longLines })).id}`),
  "Finalizing three such drafts": async (api) => {
    const drafts = await Promise.all(many(3, () => draftOver(api, { lines: longLines })));
    return () => drafts.map(({ id }) => api("POST", `/invoices/${id}/finalize`));
  },
  "Four exports of those for Xero": (api) => burst(api, 4, "GET", "/exports/accounting?format=xero"),
  "Four archives of those": (api) => burst(api, 4, "GET", "/exports/accounting?format=zip"),
  "Forty drafts of 100 VAT rates with 20 amounts to spread": (api) =>
    burst(api, 40, "POST", "/invoices", {
      buyer,
      lines: many(100, (index) => line({ vat: { rate: `1.${index}1` } })),
      allowances: spread,
      charges: spread,
    }),
  "Forty drafts of 400 lines": (api) =>
    burst(api, 40, "POST", "/invoices", { buyer, lines: many(400, () => line()) }),
  "Four logos full of blur": (api) => () =>
    many(4, (index) => api("POST", "/render", sampleInvoice({ branding: { logo: blurred(15 + index) } }))),
  "Four imports of 10,000 rows": (api) =>
    burst(
      api,
      4,
      "POST",
      "/imports/customers",
      ["Name,Country,Address", ...many(9_999, (index) => `C${index},FI,${words(8, index)}`)].join("\n"),
    ),
};

export async function* measure(): AsyncIterable<Result> {
  const server = await startArve({ API_RATE_LIMIT: "1000000", LOG_LEVEL: "error" });
  try {
    const [heavy, light] = [await newApiClient(server), await newApiClient(server)];
    const timeOneInvoice = () =>
      timed(async () => {
        const { status } = await light("GET", `/invoices/${(await issueOver(light)).id}/pdf`);
        if (status !== 200) throw new Error(`The neighbour's download answered ${status}.`);
      });
    const idle = [];
    while (idle.length < 15) idle.push(await timeOneInvoice());
    const usual = percentile(idle, 0.5);
    yield { work: "Drafting, finalizing and downloading, idle", target: "", measured: ms(usual) };

    for (const [work, prepare] of Object.entries(LOADS)) {
      const start = await prepare(heavy);
      let answers;
      void Promise.all(start()).then((all) => (answers = all));
      const times = [];
      while (!answers) times.push(await timeOneInvoice());
      const refused = answers.find(({ status }) => status >= 400 && !work.includes("logos"));
      if (refused) throw new Error(`${work}: ${refused.bytes.toString().slice(0, 300)}`);
      const ratio = Math.max(...times) / usual;
      yield {
        work,
        target: `The slowest at most ${MOST_TIMES_AS_LONG} times as long`,
        measured: `${figure(ratio)} times; the median ${figure(percentile(times, 0.5) / usual)}`,
        met: ratio <= MOST_TIMES_AS_LONG,
      };
    }
  } finally {
    await server.stop();
    rmSync(server.settings.DATA_DIR, { recursive: true });
  }
}
