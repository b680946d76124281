import AxeBuilder from "@axe-core/playwright";

import { expect, field, open, press, test } from "./site.js";

const PAGES = {
  calculator: async (page) => {
    await press(page, "A missed trip");
    await field(page, "Worst-case search").check();
  },
  "calculator?": (page) => press(page, "Annex D.1"),
  compare: () => {},
  study: async (page) => {
    await press(page, "Sample plant");
    await field(page, "Gap, row 2").fill("x");
  },
  labels: async (page) => {
    await press(page, "It was today");
    await page.locator(".label-sheet").waitFor();
  },
  "labels/report": () => {},
  learn: () => {},
  "learn/walk-through?step=4": () => {},
  "learn/lessons?lesson=methods": () => {},
  "learn/practice?seed=7": () => {},
  "learn/glossary": () => {},
  check: () => {},
};

/** Whatever sticks out of the page, an equation out of its cell, or a label out of its chart. */
function clipped() {
  document.querySelectorAll(".step").forEach((step) => (step.style.contentVisibility = "visible"));
  const outside = (selector, around) =>
    [...document.querySelectorAll(selector)].filter((element) => {
      const [inner, outer] = [element, element.closest(around)].map((one) => one.getBoundingClientRect());
      return inner.width > 0 && (inner.left < outer.left - 2 || inner.right > outer.right + 2);
    });
  const sideways = document.documentElement.scrollWidth > innerWidth ? ["the page"] : [];
  return [...sideways, ...[...outside(".line math", ".step"), ...outside(".plot text", ".plot"), ...outside(".cases", ".card, .strip")].map((one) => one.textContent)];
}

for (const [width, height] of [[1180, 820], [820, 1180], [390, 844]]) {
  for (const colorScheme of ["light", "dark"]) {
    test.describe(`${width} × ${height}, ${colorScheme}`, () => {
      test.use({ viewport: { width, height }, colorScheme, hasTouch: true });

      test("nothing is clipped, and axe finds nothing", async ({ page }, testInfo) => {
        test.slow();
        for (const [address, prepare] of Object.entries(PAGES)) {
          await open(page, `#/${address}`);
          await page.locator("h1").first().waitFor({ state: "attached" });
          await prepare(page);
          await expect(page.locator("[aria-busy]")).toHaveCount(0);
          await page.evaluate(() => document.fonts.ready.then(() => scrollTo(0, 0)));
          await page.screenshot({ path: testInfo.outputPath(`${address.replace(/\W/g, "-")}.png`) });
          expect.soft(await page.evaluate(clipped), address).toEqual([]);
          // Colour and layout are independent, so each theme is audited at one width.
          if (width === (colorScheme === "light" ? 1180 : 390)) {
            const { violations } = await new AxeBuilder({ page }).analyze();
            expect.soft(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`), address).toEqual([]);
          }
        }
      });
    });
  }
}
