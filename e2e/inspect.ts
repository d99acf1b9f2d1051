import { AxeBuilder } from "@axe-core/playwright";
import { expect, open } from "./fixtures";

const VIEWS = [
  { width: 1440, colorScheme: "light" },
  { width: 360, colorScheme: "dark" },
  { width: 1440, colorScheme: "dark", picturesOnly: true },
  { width: 360, colorScheme: "light", picturesOnly: true },
];

/** Checks what is on show, wide and narrow, light and dark. With SCREENSHOTS set, it saves pictures in that folder. */
export async function inspect(page, name) {
  const folder = process.env.SCREENSHOTS;
  for (const { width, colorScheme, picturesOnly } of VIEWS) {
    if (picturesOnly && !folder) continue;
    const view = `${name}-${width}-${colorScheme}`;
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    await page.evaluate(() => document.getAnimations().forEach((animation) => animation.cancel()));
    if (folder) await page.screenshot({ path: `${folder}/${view}.png`, fullPage: true });
    if (picturesOnly) continue;

    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), view)
      .toBeLessThanOrEqual(width);
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ["violations"] })
      .analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect
      .soft(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        view,
      )
      .toEqual([]);
  }
  await page.setViewportSize({ width: VIEWS[0].width, height: 900 });
}

export async function inspectPages(page, pathsByName) {
  for (const [name, path] of Object.entries(pathsByName)) {
    await open(page, path);
    await inspect(page, name);
  }
}
