import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { writeZip } from "./write-zip";

it("holds more files than a plain zip can, with names in any script", async () => {
  const entries = Array.from({ length: 65_600 }, (_, index) => ({ name: `Рахунок ${index}`, content: [] }));
  entries.push({ name: "long", content: Array(50_000).fill("ü;") });
  const chunks = [];
  for await (const chunk of writeZip(entries, new Date())) chunks.push(chunk);

  const names = [];
  const files = unzipSync(Buffer.concat(chunks), { filter: ({ name }) => names.push(name) > 65_600 });
  expect(names.join()).toBe(entries.map(({ name }) => name).join());
  expect(Buffer.from(files.long).toString()).toBe("ü;".repeat(50_000));
});
