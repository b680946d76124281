// Chrome's "Translate this page" puts <font> elements in the place of text nodes, except under translate="no".

import { expect, field, main, open, openLocations, press, result, test } from "./site.js";

/** With `everything`, it is as careless as an extension might be, and replaces the figures' nodes too. */
function translate(everything) {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const nodes = [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  const wanted = nodes.filter((node) => node.data.trim() && !node.parentElement.closest("script, noscript, textarea"));
  const taken = wanted.filter((node) => everything || node.parentElement.closest("[translate]")?.getAttribute("translate") !== "no");
  for (const node of taken) {
    const [outer, inner] = [document.createElement("font"), document.createElement("font")];
    inner.textContent = node.data;
    outer.append(inner);
    node.replaceWith(outer);
  }
  return taken.filter((node) => node.data).map((node) => node.data);
}

const us = (page) => field(page, "US").check();
const next = (page) => press(page, "Next");
const PAGES = {
  calculator: [(page) => field(page, "Reduced-current duration").fill("900"), us, (page) => press(page, "A missed trip"), (page) => press(page, "8 cal/cm²")],
  compare: [(page) => field(page, "Arc duration").fill("900"), us],
  study: [openLocations, (page) => field(page, "Gap, row 1").fill("120"), us, (page) => field(page, "Location, row 1").fill("Intake")],
  labels: [(page) => press(page, "It was today"), (page) => field(page, "Distances").selectOption("Inches")],
  "labels/report": [us, (page) => field(page, "J/cm²").check()],
  "learn/walk-through?step=4": [next, (page) => page.locator(".equation [data-symbol]").first().click(), next, us],
  "learn/lessons?lesson=distance-time": [(page) => page.getByRole("slider").last().press("End"), us],
  "learn/practice?seed=7": ["Hint", "Hint", "Show the answer"].map((name) => (page) => press(page, name)),
  check: [(page) => press(page, "Run again")],
};

async function settled(page) {
  await page.locator("h1").first().waitFor({ state: "attached" });
  await expect(page.locator("[aria-busy]")).toHaveCount(0);
  await expect(main(page)).not.toContainText(/Drawing…|Saving…/);
}

for (const [address, edits] of Object.entries(PAGES)) {
  test(`${address} goes on showing what an untranslated page does`, async ({ page, browser, site }) => {
    const plain = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
    for (const one of [page, plain]) await open(one, `${site}#/${address}`);
    for (const edit of edits) {
      await settled(page);
      const prose = await page.evaluate(translate, false);
      expect(prose.filter((words) => /\d[ \u00a0](in|mm|ms|kA|kV)\b|cal\/cm²|J\/cm²|^(in|mm|ms|kA|kV)$/.test(words) && !/: Avery|^Roll|to 35 kV$|V (MCC|switchgear|in )|: [A-Z]+, \d/.test(words))).toEqual([]);
      expect(prose.join(" ")).toContain("qualified person’s study");
      await page.evaluate(translate, true);
      for (const one of [page, plain]) await edit(one).then(() => settled(one));
      await expect(async () => expect(await main(page).textContent()).toBe(await main(plain).textContent())).toPass({ timeout: 10_000 });
    }
    await plain.context().close();
  });
}

test("a translated calculator follows the duration and the units, and its prose is open to translation", async ({ page }) => {
  await open(page);
  await settled(page);
  expect(await page.evaluate(translate, false)).toEqual(expect.arrayContaining(["Incident energy", "Bolted fault current", "Minimum arc rating"]));
  await field(page, "Reduced-current duration").fill("900");
  await expect(result(page)).toContainText("12.87");
  await us(page);
  await expect(field(page, "Working distance")).toHaveValue("36");
  await expect(field(page, "Working distance")).toHaveAccessibleDescription(/^in /);
});
