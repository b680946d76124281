// Tables as the trade keeps them: questions, a second opinion, and finished results.

import { readFileSync } from "node:fs";

import { textOf } from "./pdf.js";
import { D2, TABLE, chooseFile, download, expect, field, follow, importStudy, main, open, openCase, press, result, test } from "./site.js";

const dialog = (page) => page.getByRole("dialog");
const HEADINGS = "Name,Voltage (kV),Bolted fault current (kA),Gap (mm),Working distance (mm),Height (mm),Width (mm),Depth (mm),Arc duration (ms),Reduced arc duration (ms)";
const boards = (count, more = "") => Array.from({ length: count }, (_, index) => `Board ${index + 1},0.48,45,32,609.6,610,610,254,61.3,319${more}\n`).join("");

test.beforeEach(({ page }) => open(page, "#/study"));

test("a missing column is one question, and its answer is remembered until it is forgotten", async ({ page }) => {
  await chooseFile(page, `${HEADINGS}\n${boards(138)}`);
  await expect(dialog(page).locator(".asks")).toHaveCount(1);
  await field(page, "Electrodes").selectOption("VCB");
  await expect(dialog(page)).toContainText(/Locations: 138\. Problems: 0\..*The first results.*12\.70/);
  await press(page, "Open as a new study");
  await expect(field(page, "Electrodes, row 1")).toHaveClass("assumed");

  await chooseFile(page, `${HEADINGS}\n${boards(5)}`);
  await expect(dialog(page)).toContainText(/Locations: 5\. Problems: 0\..*are used again/);
  await press(page, "Forget them");
  await expect(dialog(page).locator(".asks")).toHaveCount(1);
});

test("an unused column that looks like a time is a question, in the page and in importTable", async ({ page }) => {
  const table = `${HEADINGS},Electrodes,Backup delay\n${boards(1, ",VCB,500")}`;
  const reply = await page.evaluate((text) => arcstep.importTable(new TextEncoder().encode(text), "a.csv"), table);
  expect([reply.ok, reply.problems[0].message]).toEqual([false, expect.stringContaining("looks like a time")]);
  await chooseFile(page, table);
  await expect(page.getByRole("button", { name: "Open as a new study" })).toHaveCount(0);
  await press(page, "Column L does not matter");
  await expect(dialog(page)).toContainText("12.70");
});

test("the code page can be chosen, and every kind of workbook is read", async ({ page }) => {
  const [before, after] = `${HEADINGS},Electrodes\n${boards(1, ",VCB")}`.split("Board");
  await chooseFile(page, Buffer.concat([Buffer.from(before), Buffer.from([0xd9, 0xe8, 0xf2]), Buffer.from(after)]));
  await field(page, "Code page").selectOption("windows-1251");
  await expect(dialog(page)).toContainText("Щит 1");
  for (const ending of ["xls", "xlsb", "ods"]) {
    await press(page, "Cancel");
    await chooseFile(page, readFileSync(`calc/tests/workbooks/works.${ending}`), `works.${ending}`);
    await expect(dialog(page)).toContainText("12.70");
  }
});

test("theirs stands beside ours, with its likely cause, on one printed page and in the label's list", async ({ page }) => {
  // Annex D.2 gives 11.585 J/cm², or 2.77 cal/cm², at the full current alone.
  await chooseFile(page, `${HEADINGS},Electrodes,Incident energy (cal/cm2)\n${boards(30, ",VCB,2.77")}${boards(1, ",VCB,20").replace("Board", "High")}`);
  await expect(dialog(page)).toContainText(/Their energy.*2\.77/);
  await press(page, "Open as a new study");
  await expect(page.locator(".grid tbody tr").nth(1)).toContainText(/12\.70.*2\.77/);
  expect(String(await download(page, "Export CSV"))).toMatch(/Their energy/);
  await follow(page, "Second opinion");
  await expect(page.locator(".differences tbody tr").nth(1)).toContainText("the reduced arcing current left out");
  for (const format of ["Letter", "A4"]) expect(textOf(await page.pdf({ format })).split("\f")).toHaveLength(2);
  await follow(page, "Labels");
  await press(page, "It was today");
  await expect(main(page)).toContainText(/High 1\. Our energy .* below the imported 20/);
});

test("finished results make a label and a card, which say who did not calculate them", async ({ page }) => {
  await importStudy(page, "Name,Voltage (V),Incident energy (cal/cm2),Working distance (in),Arc flash boundary (in)\nPump MCC,480,8.4,18,61\n");
  await follow(page, "Labels and report");
  await press(page, "It was today");
  await expect(page.locator(".label-sheet")).toContainText(/8\.4 cal\/cm².*not calculated by.*ArcStep/);
  await follow(page, "Field");
  await page.getByRole("link", { name: /Pump MCC/ }).click();
  await expect(main(page)).toContainText(/8\.4 cal\/cm².*ArcStep did not calculate it/);
});

test("DC is never calculated as AC, in a table or in the form", async ({ page }) => {
  await chooseFile(page, String(TABLE).replace(",0.48,", ",250 VDC,"));
  await expect(dialog(page)).toContainText("DC is never calculated as AC");
  await expect(dialog(page)).not.toContainText("12.70");
  await openCase(page, D2.case);
  await field(page, "System voltage").fill("480 VDC");
  await expect(result(page)).toContainText("No result");
  await expect(page.getByRole("button", { name: /DC maximum power/ })).toBeVisible();
});
