// What could make a plant read low is said at the bus, on its card, above its label and in the report; and is mended.

import { labelCodes } from "../scripts/record/figures.js";
import { textOf } from "./pdf.js";
import { ENERGY, cal, card, inspector, openPlant, settled, smallWorks } from "./plant.js";
import { download, expect, field, follow, importStudy, main, open, press, test } from "./site.js";

const toDo = (page) => page.locator(".card", { hasText: "Still to do" });

/** The small works, with a standby scenario that switches off the utility alone. */
function backFed() {
  const plant = smallWorks();
  plant.scenarios[2].off = [plant.elements[0].id];
  return plant;
}

async function labelLinks(page, plant) {
  const study = { format: "arcstep-study", version: 2, assessment_date: "2026-01-15", plant, locations: [] };
  const pdf = await page.evaluate(async (own) => [...(await arcstep.labels(own, { stock: "roll-4x6", qr: true }))], study);
  return labelCodes(pdf).map((fragment) => `https://plant.example/arc/${fragment}`);
}

test("a back-feed reaches the bus, its card, the labels' list and the report, and one tap mends it", async ({ page }) => {
  const warning = /a generator feeds back through T1/;
  await openPlant(page, backFed());
  await card(page, "MCC-1").click();
  await expect(page.locator(".warnings li", { hasText: warning })).toHaveCount(2);
  await follow(page, "Field");
  await page.getByRole("link", { name: /MCC-1/ }).click();
  await expect(main(page)).toContainText("The energy could be higher. The study has a generator feeding back");
  await follow(page, "Labels");
  await expect(main(page)).toContainText(warning);
  await follow(page, "Report");
  await expect(page.locator(".the-summary")).toContainText("could be higher");
  await expect(page.locator(".the-results")).toContainText(warning);
  await page.goto("#/study/one-line");
  await press(page, "Open the normal feeds");
  await settled(page);
  await expect(main(page)).not.toContainText(warning);
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centre));
});

test("a generator that never runs is offered its standby scenario, which says how far it reaches", async ({ page }) => {
  const plant = smallWorks();
  plant.scenarios.splice(2);
  await openPlant(page, plant);
  await expect(toDo(page)).toContainText("No scenario feeds this bus from generators alone");
  await press(page, "Add “Standby generation”");
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centre));
  await expect(main(page)).toContainText(/Utility: none\..*On generators: Switchgear, Generator terminals, MCC-1/);
  await expect(main(page)).not.toContainText("from generators alone");
});

test("an open tie is warned of until it is said to be interlocked", async ({ page }) => {
  const plant = smallWorks();
  const transformer = plant.elements.find((element) => element.id === "T1");
  plant.buses.push({ id: "Bus B", voltage_kv: 0.48 });
  plant.elements.push({ ...transformer, id: "T9", to: "Bus B", kva: 500 }, { id: "Bus tie", kind: "tie", from: "Switchgear", to: "Bus B" });
  plant.devices.push({ id: "Main B", element: "T9", bus: "Service", settings: { kind: "fixed", pickup_a: 50, clearing_ms: 600 } });
  plant.scenarios.forEach((scenario) => scenario.off.push("Bus tie"));
  await openPlant(page, plant);
  await expect(toDo(page)).toContainText("No scenario has “Bus tie closed");
  await press(page, "Bus tie is interlocked");
  await settled(page);
  await expect(page.getByRole("button", { name: "Bus tie is interlocked" })).toHaveCount(0);
  await field(page, "Find by name").fill("Bus tie");
  await press(page, "Bus tie");
  await expect(page.getByLabel(/^Interlocked/)).toBeChecked();
});

test("a tried setting outlasts a bulk confirmation and an export, and is confirmed by itself", async ({ page }) => {
  const plant = smallWorks();
  plant.elements[0].unconfirmed = ["x_over_r"];
  plant.devices[4].settings.instantaneous.unconfirmed = ["pickup_a"];
  const labeled = async () => {
    await follow(page, "Labels");
    return textOf(await download(page, "Download PDF"));
  };
  await openPlant(page, plant);
  await press(page, "Confirm all of these");
  await expect(toDo(page)).not.toContainText("X/R");
  await expect(toDo(page)).toContainText(/Settings to confirm in the field.*CB-1\. Instantaneous pickup/);
  await follow(page, "Locations");
  const table = await download(page, "Export CSV");
  await follow(page, "One-line");
  await press(page, "It is set so");
  await settled(page);
  expect(await labeled()).toContain("MCC-1");

  await follow(page, "Study");
  await importStudy(page, table);
  await follow(page, "Labels");
  await press(page, "It was today");
  await expect(main(page)).toContainText(/MCC-1 gets no label/);
});

test("a 240 V bus is asked for its phases, and a single-phase one is refused with directions", async ({ page }) => {
  await openPlant(page);
  await card(page, "LP-1").click();
  await field(page, "System voltage").fill("120/240");
  await expect(inspector(page)).toContainText(/is single-phase\..*Single-phase system/);
  await field(page, "System voltage").fill("240 V");
  await expect(inspector(page)).toContainText("say whether it has 1 or 3");
  await field(page, "Phases").selectOption("1");
  await expect(inspector(page)).toContainText("it is single-phase");
  await expect(card(page, "LP-1")).not.toContainText("cal/cm²");
  await field(page, "Phases").selectOption("3");
  await field(page, "Secondary voltage").fill("240 V");
  await expect(card(page, "LP-1")).toContainText("cal/cm²");
});

test("a pasted link opens its card, and says when the study on the device now gives more", async ({ page }) => {
  const onUtility = smallWorks();
  onUtility.scenarios.splice(2);
  await open(page, "#/field");
  const link = (await labelLinks(page, onUtility)).at(-3);
  await field(page, "Paste a label’s link").fill(link.slice(0, -2));
  await expect(page.getByRole("alert")).toContainText("Label link:");
  await field(page, "Paste a label’s link").fill(link);
  await expect(main(page)).toContainText(/MCC-1.*The energy could be higher\. The study leaves out running on a generator/);
  await expect(main(page)).not.toContainText(/out of date|Safari/);

  await openPlant(page);
  await follow(page, "Field");
  await field(page, "Paste a label’s link").fill(link);
  await expect(main(page)).toContainText(/This label may be out of date.*now gives 7\.1\scal/);
  await follow(page, "Open the study’s card");
  await expect(page.locator(".verdict b")).toHaveText("7.1");
});

test.describe("on an iPad", () => {
  test.use({ hasTouch: true });

  test("Field and a scanned card say that a scan opens Safari", async ({ page }) => {
    await page.addInitScript(() => (navigator.standalone = false));
    await open(page, "#/field");
    await expect(main(page)).toContainText("a scanned label opens in Safari, not in the installed app");
    await page.goto(new URL((await labelLinks(page, smallWorks()))[0]).hash);
    await expect(main(page)).toContainText(/Switchgear.*To use the app, copy this link/);
  });
});
