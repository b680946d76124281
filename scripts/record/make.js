// Records what the site in dist/ answers, for later builds to be held to. Usage: node make.js FOLDER

import { mkdirSync, writeFileSync } from "node:fs";

import { chromium } from "@playwright/test";

import { findChromium } from "../site/browsers.js";
import { fromFolder, serve } from "../site/serve.js";
import { recordedCases, seededCases, studyOf } from "./cases.js";
import { cardFigures, figuresOf, labelCodes, labelFigures } from "./figures.js";
import { plantStudy, recordedPlants } from "./plants.js";

const folder = process.argv[2];
const [site, browser] = [await serve(fromFolder("dist")), await chromium.launch({ executablePath: findChromium() })];
const page = await browser.newPage({ locale: "en-GB" });
await page.goto(`${site.url}#/study`);
await page.waitForFunction("window.arcstep");

/** @type {(name: string, ...inputs: unknown[]) => Promise<any>} */
const call = (name, ...inputs) =>
  page.evaluate(`Promise.resolve(arcstep.${name}(...${JSON.stringify(inputs)})).then((reply) => reply instanceof Uint8Array ? [...reply] : reply)`);
/** @param {string} name */
const download = async (name) => (await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name, exact: true }).click()]))[0];
/** One item to a line, so that a corrected result shows as one in a diff. @param {unknown[]} items */
const lines = (items) => `[\n${items.map((item) => JSON.stringify(item)).join(",\n")}\n]\n`;

mkdirSync(folder, { recursive: true });
const answers = [];
for (const [index, one] of recordedCases().entries()) {
  const link = index % 7 === 0 ? (await call("link", one)).replace(/.*#/, "#") : undefined;
  answers.push({ figures: figuresOf(await call("calculate", one)), link });
}
writeFileSync(`${folder}/cases.json`, lines(answers));

/** A study's results, labels and exports, and its file. @type {(study: object, prefix: string) => Promise<number[]>} */
async function recordStudy(study, prefix) {
  const path = `${folder}/${prefix}`;
  const pdf = await call("labels", study, { stock: "roll-4x6" });
  writeFileSync(`${path}locations.json`, lines((await call("calculateStudy", study)).locations.map((/** @type {unknown} */ one) => figuresOf(one))));
  writeFileSync(`${path}labels.json`, lines(labelFigures(pdf)));
  for (const format of ["csv", "xlsx"]) writeFileSync(`${path}export.${format}`, Buffer.from(await call("exportTable", study, format)));

  // The study file is saved after its labels are printed, so that it holds their fingerprints.
  await page.locator("input[type=file]").setInputFiles({ name: "study.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(study)) });
  await page.getByRole("link", { name: "Labels and report" }).first().click();
  await download("Download PDF");
  await page.getByText("as printed.").waitFor();
  await page.getByRole("link", { name: "Study", exact: true }).click();
  await (await download("Save as a file")).saveAs(`${path}study.json`);
  return pdf;
}

await recordStudy(studyOf(seededCases(2018, 40)), "");
const plantLabels = await recordStudy(plantStudy(), "plant-");

const plants = [];
for (const plant of recordedPlants()) {
  plants.push(figuresOf(await call("faultCurrents", plant)), figuresOf(await call("calculatePlant", plant)));
}
writeFileSync(`${folder}/plants.json`, lines(plants));

const cards = [];
for (const code of labelCodes(plantLabels)) {
  await page.goto("about:blank");
  await page.goto(`${site.url}${code}`);
  await page.getByText("Cleared by").waitFor();
  cards.push({ code, figures: cardFigures(await page.locator(".field-page").innerText()) });
}
writeFileSync(`${folder}/cards.json`, lines(cards));

await browser.close();
site.close();
