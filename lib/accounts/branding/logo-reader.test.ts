import { expect, test } from "vitest";
import { svg } from "@/test/sample-logo";
import { LogoReader } from "./logo-reader";
import { prepareLogo } from "./prepare-logo";

const plain = svg().toString("base64");

test("a logo and a refusal come back from the process whole", async () => {
  const reader = new LogoReader(120);
  expect(await reader.read("a", plain)).toEqual(await prepareLogo(plain));
  await expect(reader.read("a", "./logo.png")).rejects.toMatchObject({ fields: [{ path: "branding.logo" }] });
});

test("a picture that would take hours to draw is ended", async () => {
  const shapes = '<rect width="999" height="999" filter="url(#b)"/>'.repeat(30_000);
  const logo = svg(`<filter id="b"><feGaussianBlur stdDeviation="2"/></filter>${shapes}`).toString("base64");
  await expect(new LogoReader(1).read("a", logo)).rejects.toThrow("takes over 1 seconds to draw");
});
