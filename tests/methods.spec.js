// One arc in open air, gear above 15 kV, further distances, and the test bay.

import { D1, chooseFile, expect, field, follow, main, open, openCase, press, result, test } from "./site.js";

const LINE = { method: "arcpro-fit", voltage_kv: 12.47, bolted_current_ka: 10, gap_mm: 152.4, working_distance_mm: 457.2, duration: { kind: "fixed", full_ms: 500 } };

test("a fit is called a fit in the result, in Compare and on a label, and names its limit", async ({ page }) => {
  await openCase(page, LINE);
  await expect(result(page)).toContainText(/9\.52.*ARCPRO fit/);
  await field(page, "Conductor gap").fill("1200");
  await expect(main(page)).toContainText("25.4 to 1173 mm");
  await field(page, "Conductor gap").fill("152.4");
  await follow(page, "Compare");
  await expect(page.getByRole("row", { name: /^Duke fit.*10\.44/ })).toBeVisible();
  await expect(main(page)).toContainText("5.2 to 12.2");
  await expect(main(page)).not.toContainText("not implemented");
  await follow(page, "Labels");
  await press(page, "It was today");
  await expect(page.locator(".label-sheet")).toContainText(/9\.6 cal\/cm².*ARCPRO\sfit/);
});

test("a 34.5 kV switchboard is offered the 2018 model ahead of Lee, with its own shock boundaries", async ({ page }) => {
  await openCase(page, { ...D1.case, voltage_kv: 34.5 });
  await expect(page.locator(".outputs").getByRole("button", { name: /35 kV|Lee/ })).toHaveText([/35 kV/, /Lee/]);
  await page.locator(".outputs").getByRole("button", { name: /35 kV/ }).click();
  await expect(main(page)).toContainText(/outside the standard.*Restricted approach788 mm.*confirmed by OSHA/);
  await field(page, "Equipment preset").selectOption({ label: "Rack-in breaker cubicle (EPRI)" });
  await expect(field(page, "Energy multiplier")).toHaveValue("3");
});

test("further distances and a second boundary are in the result and the sheet, and not on the label", async ({ page }) => {
  await openCase(page, { ...D1.case, distances: [{ working_distance_mm: 457.2 }], boundary_j_cm2: 8.368 });
  await expect(main(page)).toContainText(/Energy at 457\smm.*Boundary at 2\.00/);
  await follow(page, "Calculation sheet");
  await expect(page.locator(".document")).toContainText(/Energy at 457\smm.*Boundary at 2\.00/);
  await follow(page, "Label sheets");
  await press(page, "It was today");
  await expect(page.locator(".label-sheet")).toContainText("1.71 m");
});

test("the test bay filters a recording from a file, and says what is wrong with a bad one", async ({ page }) => {
  const sine = (count) => Array.from({ length: count }, (_, index) => `${index / 1920},${8000 * Math.SQRT2 * Math.sin((Math.PI * index) / 16)}\n`).join("");
  await open(page, "#/learn/test-bay");
  await expect(main(page)).toContainText("The model is no upper bound");
  await field(page, "From a file").check();
  for (const [rows, words] of [[sine(320), /Arcing current(8\.00|7\.99)/], [sine(64), "too short"], [`${sine(320)}1,0\n`, "not sampled evenly"], ["a,b\n", "not numbers"]]) {
    await chooseFile(page, `Time (s),Current (A)\n${rows}`, "recording.csv");
    await expect(main(page)).toContainText(words);
  }
});
