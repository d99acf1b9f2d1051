import { openRenderer } from "@/cli/open-renderer";
import { readInvoice } from "@/lib/document/snapshot";
import { sampleInvoice } from "@/test/sample-invoice";
import { figure, type Result } from "../results";

export async function* measure(): AsyncIterable<Result> {
  const renderer = openRenderer(1);
  const kilobytes = (await renderer.renderInvoice(readInvoice(sampleInvoice()))).length / 1000;
  await renderer.close();
  yield {
    work: "A one-page invoice",
    target: "Under 60 KB",
    measured: `${figure(kilobytes)} KB`,
    met: kilobytes < 60,
  };
}
