// The coordination chart, the checks across a plant, and the remedies.

import { textOf } from "./pdf.js";
import { ENERGY, cal, card, openPlant, smallWorks } from "./plant.js";
import { download, expect, field, follow, main, press, test } from "./site.js";

test("a chart has the devices back to the source, follows a setting, and prints", async ({ page }) => {
  await openPlant(page);
  await card(page, "MCC-1").click();
  await follow(page, "Coordination chart");
  await expect(page.locator(".headline-figures")).toContainText(cal(ENERGY.centre));
  await expect(page.locator(".legend")).toContainText(/CB-1.*Generator breaker/);
  await field(page, "Scenario").selectOption("Utility maximum");
  await expect(page.locator(".legend")).toContainText(/Equal energy.*CB-1.*Main.*Relay 51.*T1 damage.*Arcing current/);
  await expect(page.locator(".plot")).toContainText("T1 inrush");
  const curves = await page.locator(".plot").innerHTML();
  await field(page, "Instantaneous time").fill("");
  await expect(main(page)).toContainText("No chart until this is corrected: CB-1. Instantaneous time");
  await expect(main(page)).not.toContainText(cal(ENERGY.centre));
  await field(page, "Instantaneous time").fill("250");
  const slower = smallWorks();
  slower.devices[4].settings.instantaneous.delay_ms = 250;
  const energy = await page.evaluate(async (plant) => (await arcstep.calculatePlant(plant)).buses[1].scenarios[0].energy_j_cm2, slower);
  expect(energy).toBeGreaterThan(8 * ENERGY.centreOnUtility);
  await expect(page.getByRole("row", { name: /Utility maximum/ }).first()).toContainText(cal(energy));
  expect(await page.locator(".plot").innerHTML()).not.toBe(curves);
  expect(textOf(await page.pdf({ format: "A4" }))).toMatch(/all currents at 480[^]*never that they are[^]*Instantaneous time: 250/);
});

test("a device over its rating is flagged in the checks, on its bus and on the label", async ({ page }) => {
  const plant = smallWorks();
  plant.devices[1].settings.instantaneous = { pickup_a: 20_000, delay_ms: 20 };
  plant.devices[2].settings.pickup_a = 19_000;
  await openPlant(page, plant);
  await field(page, "Find by name").fill("CB-2");
  await press(page, "CB-2");
  await field(page, "Interrupting rating").fill("22");
  await expect(card(page, "DP-1")).toContainText("Device over its rating");
  await follow(page, "Checks and remedies");
  await expect(main(page)).toContainText(/CB-2 is rated to interrupt 22\skA.*Main beats CB-1.*NEC 240\.87: Main/);
  await follow(page, "Chart");
  await expect(field(page, "Bus")).toHaveValue("1");
  await expect(page.locator(".legend")).toContainText("Main (load side only)");
  await follow(page, "Labels");
  
  expect(textOf(await download(page, "Download PDF"))).toMatch(/rated below the fault current/);
});

test("one tap applies a remedy, its labels wait for a confirmation, and Undo takes it back", async ({ page }) => {
  await openPlant(page);
  await follow(page, "Checks and remedies");
  await press(page, "Find remedies");
  await expect(page.getByRole("alert")).toContainText("Target energy: enter one");
  await field(page, "Target energy (cal/cm²)").fill("4");
  await press(page, "Find remedies");
  const centre = page.locator(".remedies", { has: page.getByRole("heading", { name: "MCC-1" }) });
  await expect(centre).toContainText(cal(ENERGY.centre));
  await expect(main(page)).toContainText("proposal for an engineer");
  const promised = await centre.locator("dd").nth(1).textContent();
  await centre.getByRole("button", { name: "Apply" }).first().click();
  await expect(main(page)).toContainText("Not yet confirmed: CB-1");
  await expect(page.locator(".remedies").first()).toBeVisible();
  await expect(centre).toHaveCount(0);
  await follow(page, "One-line");
  await expect(card(page, "MCC-1")).toContainText(promised);
  await press(page, "Undo");
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centre));
});
