// On a slow device a key shows the two headline figures, and all else waits for a pause. The tests hold the page's
// clock, so that the device proves slow and the typing never pauses, whatever the speed of the machine.

import { D1, expect, field, main, open, result, test } from "./site.js";

const gap = (page) => field(page, "Conductor gap");
const headline = (page) => result(page).getByRole("status");

async function typeOnASlowDevice(page, text) {
  // The held clock would hide from the page that it has been reloaded.
  await page.context().addInitScript(() => (window.realEntries = performance.getEntriesByType.bind(performance)));
  await page.clock.install();
  await page.context().addInitScript(() => (performance.getEntriesByType = window.realEntries));
  await open(page);
  await field(page, "Bolted fault current").fill("14");
  await expect(page.locator("[aria-busy]")).toHaveCount(0);
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 5000));
  await field(page, "Bolted fault current").fill("15");
  await page.clock.fastForward(200);
  await page.clock.runFor(20);
  await gap(page).fill(text);
  await expectWaiting(page);
}

async function expectWaiting(page) {
  for (const part of [".beside", ".card"]) {
    await expect(page.locator(".paced > div").filter({ has: page.locator(part) })).toHaveCSS("opacity", "0");
  }
}

const energyAt = (page, gap_mm) => page.evaluate((one) => arcstep.calculate(one).energy_j_cm2.toFixed(3), { ...D1.case, gap_mm });

test("a key gives the new result at once, and no other figure shows until it is new too", async ({ page }) => {
  await typeOnASlowDevice(page, "200");
  const energy = await energyAt(page, 200);
  await expect(headline(page)).toContainText(energy);
  await page.clock.resume();
  await expect(page.locator("[aria-busy]")).toHaveCount(0);
  await expect(page.locator(".paced > div").last()).toHaveCSS("opacity", "1");
  await expect(result(page)).toContainText("1 warning");
  await expect(main(page).locator(".step-table").last()).toContainText("AFB");
  await expect(main(page).locator(".step-table", { hasText: "Final incident energy, reduced" })).toContainText(energy);
});

test("a fault takes the result away at once, and is named at its field after the pause", async ({ page }) => {
  await typeOnASlowDevice(page, "2000");
  await expect(headline(page)).toContainText("No result");
  await expect(headline(page)).toContainText("Conductor gap");
  await page.clock.resume();
  await expect(gap(page)).toHaveAttribute("aria-invalid", "true");
  await expect(gap(page)).toHaveValue("2000");
});

for (const [how, follow] of Object.entries({ tap: (link) => link.click(), keyboard: (link) => link.press("Enter") })) {
  test(`a link followed by ${how} before the pause holds the last key`, async ({ page }) => {
    await typeOnASlowDevice(page, "200");
    await follow(page.getByRole("link", { name: "Calculation sheet" }));
    await page.clock.resume();
    await expect(page).toHaveURL(/#\/labels\/report/);
    await expect(main(page)).toContainText(await energyAt(page, 200));
    await page.goBack();
    await expect(gap(page)).toHaveValue("200");
  });
}

test("a preset chosen by keyboard before the pause puts its own number in the box", async ({ page }) => {
  await typeOnASlowDevice(page, "200");
  await field(page, "Equipment preset").focus();
  // This one has the gap that the box held before.
  await field(page, "Equipment preset").selectOption("5 kV MCC");
  await page.clock.resume();
  await expect(field(page, "Enclosure height")).toHaveValue("660.4");
  await expect(gap(page)).toHaveValue("104");
});

test("a reload before the pause loses nothing", async ({ page }) => {
  await typeOnASlowDevice(page, "200");
  await page.reload();
  await page.clock.resume();
  await expect(gap(page)).toHaveValue("200");
});

test("Enter in a part of the form with one box sends nothing", async ({ page }) => {
  await open(page);
  await field(page, "Method").selectOption("lee");
  await field(page, "Working distance").fill("500");
  await expect(page.locator("form", { has: field(page, "Working distance") }).locator("input[type=text]")).toHaveCount(1);
  await field(page, "Working distance").press("Enter");
  await expect(field(page, "Working distance")).toBeFocused();
  expect(page.url()).not.toMatch(/\?#/);
});
