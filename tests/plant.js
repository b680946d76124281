// What the tests of the one-line share.

import { readFileSync } from "node:fs";

import { chooseFile, expect, open } from "./site.js";

const FILE = readFileSync("calc/tests/samples/study-v2.json");
export const smallWorks = () => JSON.parse(FILE).plant;

/** J/cm², from a separate calculation of the small works. */
export const ENERGY = { switchgear: 130.936503, centre: 29.6532889, centreOnUtility: 3.71615198 };

export const cal = (joules) => `${(joules / 4.184).toFixed(2)} cal/cm²`;

export const card = (page, name) => page.locator(".canvas .bus-card").filter({ has: page.getByText(name, { exact: true }) });
export const inspector = (page) => page.locator("#inspector");
export const settled = (page) => expect(page.locator(".canvas:not(.pending)")).toBeVisible();

export async function openPlant(page, plant = smallWorks()) {
  await open(page, "#/study/one-line");
  await chooseFile(page, JSON.stringify({ ...JSON.parse(FILE), plant, locations: [] }), "works.json");
  await settled(page);
}
