// The page is patched in place and its controls wake only on a change. A fresh load has neither shortcut,
// so after any series of edits the two must show the same.

import { expect, field, main, open, press, test } from "./site.js";

const type = (label, text) => (page) => field(page, label).fill(text);
const tick = (label) => (page) => page.getByLabel(label, { exact: true }).first().click();
const choose = (label, value) => (page) => field(page, label).selectOption(value);

const SERIES = [
  [type("Reduced-current duration", "100"), type("Conductor gap", "200")],
  [type("Conductor gap", "20"), type("Bolted fault current", "60"), type("Reduced-current duration", "2500")],
  [type("System voltage", "x"), type("System voltage", "0.48"), choose("Equipment preset", "Low-voltage switchgear"), tick("HCB")],
  [tick("US"), tick("J/cm²"), type("Working distance", "18"), tick("VOA")],
  [tick("Devices"), type("Time dial", "0.4"), (page) => press(page, "Add fixed time"), (page) => press(page, "Remove device 1")],
  [tick("Worst-case search"), type("Least bolted current", "9"), type("Clearing time", "750"), type("Target energy", "20")],
  [choose("Method", "ieee1584-2002"), type("Conductor gap", "999")],
];

async function shown(page) {
  await expect(page.locator("[aria-busy]")).toHaveCount(0);
  return main(page).evaluate((root) => {
    const all = (selector, read) => [...root.querySelectorAll(selector)].map(read);
    return {
      text: root.textContent,
      controls: all("input, select", (control) => `${control.value} ${control.checked} ${control.ariaInvalid}`),
      drawings: all(".drawn", (drawing) => drawing.innerHTML),
      links: all("a", (link) => link.hash),
    };
  });
}

test("an edited page shows what a fresh load of its link does", async ({ page, context }) => {
  test.slow();
  await open(page);
  for (const edits of SERIES) {
    for (const edit of edits) await edit(page);
    await shown(page);
    const fresh = await context.newPage();
    await open(fresh, (await page.getByRole("link", { name: "Make a label" }).getAttribute("href")).replace("labels", "calculator"));
    await expect(async () => expect(await shown(page)).toEqual(await shown(fresh))).toPass({ timeout: 15_000 });
    await fresh.close();
  }
});
