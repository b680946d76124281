// A plant through the API, and within a study.

import { readFileSync } from "node:fs";

import jsQR from "jsqr";

import { picture, poppler, textOf } from "./pdf.js";
import { ENERGY, cal, card, openPlant, settled, smallWorks } from "./plant.js";
import { chooseFile, download, expect, field, follow, importStudy, main, open, press, result, test } from "./site.js";

const call = (page, name, ...given) => page.evaluate(([name, given]) => arcstep[name](...given), [name, given]);

test("faultCurrents and calculatePlant give the separately calculated figures", async ({ page }) => {
  await open(page);
  const { buses: [bus, ...others] } = await call(page, "faultCurrents", smallWorks(), { bus: "Switchgear" });
  expect(others).toEqual([]);
  [31.7475652, 25.1267176, 6.60945481].forEach((ka, index) => expect(bus.scenarios[index].bolted_current_ka).toBeCloseTo(ka, 6));
  expect(bus.scenarios[1].flows.find((flow) => flow.element === "T1" && flow.bus === "Service").ka).toBeCloseTo((25.1267176 * 0.48) / 13.8, 6);
  const { buses } = await call(page, "calculatePlant", smallWorks());
  expect(buses.map(({ id }) => id)).toEqual(["Switchgear", "MCC-1", "DP-1", "LP-1"]);
  expect(buses[1]).toMatchObject({ ok: true, energy_scenario: "Generator", energy_j_cm2: expect.closeTo(ENERGY.centre, 4) });
  const { locations } = await call(page, "calculateStudy", { format: "arcstep-study", version: 2, plant: smallWorks(), locations: [] });
  expect(locations[1].energy_j_cm2).toBeCloseTo(ENERGY.centre, 4);
});

test("neither call throws, and each names the field", async ({ page }) => {
  await open(page);
  const plant = smallWorks();
  plant.elements[1].kva = -1;
  for (const name of ["faultCurrents", "calculatePlant"]) {
    expect(await call(page, name, plant)).toMatchObject({ ok: false, errors: [{ field: "elements.1.kva" }] });
    for (const nothing of [undefined, null, 7, "plant", [], {}]) expect((await call(page, name, nothing)).ok).toBe(false);
  }
  expect(await call(page, "faultCurrents", smallWorks(), { bus: "Nowhere" })).toMatchObject({ ok: false, errors: [{ field: "bus" }] });
});

test("a bus's QR code opens the figure on its label", async ({ page }) => {
  await open(page);
  const study = { format: "arcstep-study", version: 2, assessment_date: "2026-01-15", plant: smallWorks(), locations: [] };
  const pdf = await page.evaluate(async (own) => [...(await arcstep.labels(own, { stock: "roll-4x6", qr: true }))], study);
  const label = picture(pdf, 400);
  await page.goto(jsQR(new Uint8ClampedArray(label.data), label.width, label.height).data);
  await expect(page.locator(".verdict b")).toHaveText((Math.ceil(parseFloat(cal(ENERGY.switchgear)) * 10) / 10).toFixed(1));
  await expect(main(page)).toContainText("Relay 51");
  await follow(page, "See the steps");
  await expect(result(page)).toContainText(cal(ENERGY.switchgear));
});

test("the sample plant is in the grid, the report and each export", async ({ page }) => {
  await open(page, "#/study");
  await press(page, "Sample plant");
  await follow(page, "One-line");
  await expect(card(page, "MCC-1, process")).toContainText("cal/cm²");
  const cards = async () => (await page.locator(".canvas .bus-card").allTextContents()).sort();
  const before = await cards();
  const schedule = await download(page, "Export the schedule");
  await follow(page, "Locations");
  const [json, xlsx] = [await download(page, "Save as a file"), await download(page, "Export XLSX")];
  await follow(page, "One-line");
  for (const [index, load] of [() => importStudy(page, schedule), () => importStudy(page, xlsx), () => chooseFile(page, json)].entries()) {
    await load();
    await expect(field(page, "Open study").locator("option:not([hidden])")).toHaveCount(index + 2);
    await expect.poll(cards).toEqual(before);
  }
  await follow(page, "Labels and report");
  await follow(page, "Report");
  await page.locator(".report-diagram").first().waitFor();
  const text = textOf(await page.pdf({ format: "Letter" }));
  for (const words of ["One-line diagram", "bolted fault current", "Device settings", "Selectivity", "T1 damage", "MCC-1", "Station battery"]) expect(text).toContain(words);
});

test("a schedule typed by hand opens, with what was guessed listed", async ({ page }) => {
  await open(page, "#/study/one-line");
  expect(String((await download(page, "Schedule template")).subarray(0, 2))).toBe("PK");
  await importStudy(page, readFileSync("calc/tests/samples/schedule-v1.csv"));
  await expect(card(page, "MCC-1")).toContainText("cal/cm²");
  await follow(page, "What is still missing");
  await expect(main(page)).toContainText(/Assumed: check each against its nameplate.*Metal: copper.*CB-1\. It sits at: Switchgear/);
});

test("the diagram prints on the chosen sheet, and saves as SVG with names as text", async ({ page }) => {
  const name = "<b>&amp; ]]>";
  await openPlant(page, JSON.parse(JSON.stringify(smallWorks()).replaceAll("DP-1", name)));
  const svg = String(await download(page, "Save as SVG"));
  const texts = await page.evaluate((own) => [...new DOMParser().parseFromString(own, "image/svg+xml").querySelectorAll("text, parsererror")].map((one) => one.textContent.replace(/\s/g, " ")), svg);
  expect(texts).toEqual(expect.arrayContaining([name, `${cal(ENERGY.centre)} `, expect.stringMatching(/^Worst of all scenarios/)]));
  await follow(page, "Print the diagram");
  for (const [sheet, mm, count] of [["a3", [420, 297], 1], ["letter", [279.4, 215.9], 2]]) {
    await field(page, "Sheet size").selectOption(sheet);
    await expect(page.locator(`.drawing-sheet.${sheet}`)).toHaveCount(count);
    const pdf = await page.pdf({ preferCSSPageSize: true });
    const info = String(poppler("pdfinfo", ["-"], pdf));
    expect(info).toMatch(new RegExp(`Pages: +${count}\n`));
    info.match(/([\d.]+) x ([\d.]+) pts/).slice(1).forEach((points, axis) => expect((points * 25.4) / 72).toBeCloseTo(mm[axis], 0));
    expect(textOf(pdf)).toMatch(new RegExp(`MCC-1[^]*Sheet ${count} of ${count}`));
  }
  await follow(page, "Back to the one-line");
  await settled(page);
  await follow(page, "Blank data sheet");
  expect(textOf(await page.pdf())).toMatch(/Utility[^]*Transformers[^]*Cables/);
});
