// Drawing and reading the one-line.

import { ENERGY, cal, card, inspector, openPlant, settled, smallWorks } from "./plant.js";
import { expect, field, follow, main, press, result, test } from "./site.js";

const canvas = (page) => page.locator(".canvas");
const heading = (page) => inspector(page).locator("h2.name");

test("the switch shows one scenario, with what is off or dead", async ({ page }) => {
  await openPlant(page);
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centre));
  await expect(card(page, "MCC-1")).toHaveClass(/band-1/);
  await field(page, "Scenario shown").selectOption("Utility maximum");
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centreOnUtility));
  await expect(card(page, "MCC-1")).toHaveClass(/band-0/);
  await expect(canvas(page).locator(".off")).toHaveText(/G1\s*Off/);
  await press(page, "Generator");
  
  await field(page, "Switch something else off").selectOption("F2");
  await expect(card(page, "DP-1")).toContainText("Dead");
});

test("no figure is in sight between an edit and its results", async ({ page }) => {
  await openPlant(page);
  await card(page, "Switchgear").click();
  await expect(card(page, "Switchgear")).toContainText(cal(ENERGY.switchgear));
  const inSight = await field(page, "Rating").evaluate(async (input, old) => {
    input.value = "1000";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    // The worker's reply comes in a later task, so only what the edit itself does has run by now.
    for (let turn = 0; turn < 200; turn++) await null;
    const holders = [...document.querySelectorAll("main *")].filter((one) => !one.children.length && one.textContent.includes(old));
    return holders.filter((one) => one.checkVisibility({ opacityProperty: true, visibilityProperty: true })).map((one) => one.outerHTML);
  }, cal(ENERGY.switchgear));
  expect(inSight).toEqual([]);
  await settled(page);
  await expect(card(page, "Switchgear")).toContainText("cal/cm²");
  await expect(main(page)).not.toContainText(cal(ENERGY.switchgear));
});

test("keys alone choose, fold, copy, rename, delete and undo", async ({ page }) => {
  await openPlant(page);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await canvas(page).focus();
  await keys("ArrowDown", "ArrowDown");
  await expect(heading(page)).toHaveText("Switchgear");
  await keys("f");
  await expect(card(page, "MCC-1")).toHaveCount(0);
  await expect(canvas(page)).toContainText("At the worst of them");
  await keys("f", "ArrowDown");
  for (let step = 0; step < 3 && (await heading(page).textContent()) !== "MCC-1"; step++) await keys("ArrowRight");
  await keys("d");
  await expect(heading(page)).toHaveText("MCC-1 (2)");
  await keys("Enter");
  await expect(inspector(page)).toBeFocused();
  await field(page, "Bus name").fill("DP-1");
  await expect(inspector(page).getByRole("alert")).toContainText("It is still “MCC-1 (2)”");
  await field(page, "Bus name").fill("Pumps");
  await expect(card(page, "Pumps")).toContainText("cal/cm²");
  await canvas(page).press("Delete");
  await expect(card(page, "Pumps")).toHaveCount(0);
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centre));
  await keys("Control+z");
  await expect(card(page, "Pumps")).toHaveCount(1);
  await keys("Control+y");
  await expect(card(page, "Pumps")).toHaveCount(0);
});

test("the diagram zooms, pans, and finds a part by name; a feeder moves", async ({ page }) => {
  await openPlant(page);
  const box = () => card(page, "Service").boundingBox();
  const first = await box();
  for (let step = 0; step < 4; step++) await press(page, "Zoom in");
  const [zoomed, frame] = [await box(), await canvas(page).boundingBox()];
  expect(zoomed.width / first.width).toBeGreaterThan(1.9);
  await page.mouse.move(frame.x + 200, frame.y + 200);
  await page.mouse.down();
  await page.mouse.move(frame.x + 140, frame.y + 160, { steps: 4 });
  await page.mouse.up();
  expect(zoomed.x - (await box()).x).toBeCloseTo(60, -1);
  await expect(inspector(page)).toContainText("Nothing is selected");
  await field(page, "Find by name").fill("lp");
  await press(page, "LP-1");
  await expect(card(page, "LP-1")).toBeInViewport();
  await inspector(page).getByText("Move it to another bus").click();
  await field(page, "From bus").selectOption("DP-1");
  await press(page, "Fit");
  await expect.poll(async () => (await card(page, "LP-1").boundingBox()).y - (await card(page, "DP-1").boundingBox()).y).toBeGreaterThan(50);
});

test("a bus shows its work, replays its fault, and opens in the calculator", async ({ page }) => {
  await openPlant(page);
  await card(page, "MCC-1").click();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator(".card", { hasText: "Its work" })).toContainText(/generator “G1”[^]*cable “F1”[^]*contribution[^]*stage 1[^]*Motors dying away[^]*29\.65/);
  await press(page, "Replay the fault");
  await expect(card(page, "MCC-1")).toContainText(cal(0));
  await expect(canvas(page).locator(".live", { hasText: "G1" })).toContainText(/Gives [\d.]+ kA/);
  await field(page, "Time since the fault began").press("End");
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centre));
  await expect(main(page)).toContainText("the arc is over");
  await field(page, "Arc replayed").selectOption("Utility maximum");
  await field(page, "Time since the fault began").press("End");
  await expect(canvas(page).locator(".part", { hasText: "CB-1" })).toContainText("Opened at 25");
  await follow(page, "Open this arc in the calculator");
  await expect(result(page)).toContainText(cal(ENERGY.centreOnUtility));
});

test("a half-entered feeder is kept as typed, and only its own bus waits", async ({ page }) => {
  await openPlant(page);
  await card(page, "DP-1").click();
  await field(page, "Length").fill("about 30");
  await expect(main(page)).toContainText("Saved on this device");
  await page.reload();
  await expect(card(page, "DP-1")).toContainText("No result yet");
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centre));
  await canvas(page).locator(".part.wrong").click();
  await expect(field(page, "Length")).toHaveValue("about 30");
});

for (const [fault, spoil, words, marked] of [
  ["a cable between two voltages", (plant) => (plant.buses[4].voltage_kv = 0.4), /F2\. .*voltage/, "F2"],
  ["a transformer that does not suit its bus", (plant) => (plant.elements[7].secondary_kv = 0.4), /T2\. Secondary voltage/, "T2"],
  ["a bus that nothing feeds", (plant) => plant.buses.push({ id: "Lost", voltage_kv: 0.48 }), /Lost\. .*feeds/, "Lost"],
  ["a duplicate name", (plant) => (plant.devices[5].id = "CB-1"), /CB-1\. Name/, "CB-1"],
  ["a reference to nothing", (plant) => (plant.elements[5].to = "DP-9"), /F2\. .*DP-9/, "F2"],
  ["a device away from its element", (plant) => (plant.devices[5].bus = "MCC-1"), /CB-2\. .*end/, "CB-2"],
]) {
  test(`${fault} is named, and marked on the diagram`, async ({ page }) => {
    const plant = smallWorks();
    spoil(plant);
    await openPlant(page, plant);
    await expect(page.locator(".card", { hasText: "Still to do" })).toContainText(words);
    await expect(canvas(page).locator(".wrong", { hasText: marked }).first()).toContainText("To correct");
  });
}

test("a plant over the limits is named, and shows no result", async ({ page }) => {
  const plant = smallWorks();
  plant.scenarios = Array.from({ length: 51 }, (_, index) => ({ name: `S${index}`, utility: "least" }));
  await openPlant(page, plant);
  await expect(main(page)).toContainText("50 scenarios");
  await expect(canvas(page)).not.toContainText("cal/cm²");
});
