// Each folder in record/ holds what an earlier build answered and wrote. This one has to open it, and give its figures.

import { existsSync, readFileSync, readdirSync } from "node:fs";

import { recordedCases } from "../scripts/record/cases.js";
import { cardFigures, figuresOf, labelFigures } from "../scripts/record/figures.js";
import { recordedPlants } from "../scripts/record/plants.js";
import { chooseFile, expect, follow, main, open, result, test } from "./site.js";

/** Later builds may add figures. */
function expectFigures(reply, recorded, what) {
  const figures = figuresOf(reply);
  const differs = ([path, value]) => figures[path] !== value && !(Math.abs(figures[path] / value - 1) < 1e-6);
  expect.soft(Object.entries(recorded).filter(differs).map(([path, value]) => `${path}: ${figures[path]}, was ${value}`), what).toEqual([]);
}

for (const record of readdirSync("tests/record")) {
  const has = (name) => existsSync(`tests/record/${record}/${name}`);
  const read = (name) => readFileSync(`tests/record/${record}/${name}`);
  const parsed = (name) => JSON.parse(read(`${name}.json`));

  test(`record ${record}: each case gives the same figures, and each link opens on them`, async ({ page }) => {
    await open(page);
    const cases = parsed("cases");
    const replies = await page.evaluate((all) => arcstep.calculateMany(all), recordedCases());
    cases.forEach(({ figures }, index) => expectFigures(replies[index], figures, `case ${index}`));
    for (const { link, figures } of cases.filter(({ link }) => link)) {
      await page.goto(link);
      await expect(result(page)).toContainText(figures.refused ? "No result" : figures.energy_j_cm2.toFixed(3));
    }
  });

  for (const prefix of ["", "plant-"].filter((own) => has(`${own}study.json`))) {
    const [locations, labels, study] = ["locations", "labels", "study"].map((name) => parsed(prefix + name));

    test(`record ${record}: ${prefix}study.json and both its exports open to the same figures and labels`, async ({ page }) => {
      await open(page);
      const imported = (name) => page.evaluate(async ([bytes, name]) => (await arcstep.importTable(bytes, name)).study, [[...read(prefix + name)], name]);
      for (const [what, opened] of Object.entries({ study, csv: await imported("export.csv"), xlsx: await imported("export.xlsx") })) {
        const replies = (await page.evaluate((one) => arcstep.calculateStudy(one), opened)).locations;
        locations.forEach((figures, index) => expectFigures(replies[index], figures, `${what}, location ${index}`));
        const printed = labelFigures(await page.evaluate(async (one) => [...(await arcstep.labels(one, { stock: "roll-4x6" }))], opened));
        expect(printed, what).toEqual(labels.map((figures) => expect.arrayContaining(figures)));
      }
    });

    test(`record ${record}: the labels that were printed from ${prefix}study.json are not stale`, async ({ page }) => {
      await page.clock.setFixedTime(study.assessment_date);
      await open(page, "#/study");
      await chooseFile(page, read(`${prefix}study.json`));
      await follow(page, "Labels and report");
      await expect(main(page)).toContainText(`Up to date${labels.length}Never printed0To replace0`);
    });
  }

  if (!has("plants.json")) continue;

  test(`record ${record}: each plant gives the same currents and arcs`, async ({ page }) => {
    await open(page);
    const both = (plant) => page.evaluate((one) => Promise.all([arcstep.faultCurrents(one), arcstep.calculatePlant(one)]), plant);
    const replies = (await Promise.all(recordedPlants().map(both))).flat();
    parsed("plants").forEach((figures, line) => expectFigures(replies[line], figures, `plant ${Math.floor(line / 2)}`));
  });

  test(`record ${record}: each printed QR code opens the same card`, async ({ page }) => {
    for (const { code, figures } of parsed("cards")) {
      await page.goto("about:blank");
      await page.goto(`./${code}`);
      await expect(main(page)).toContainText("Cleared by");
      expect(cardFigures(await page.locator(".field-page").innerText())).toEqual(expect.arrayContaining(figures));
    }
  });
}
