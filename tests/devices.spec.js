// The device library, in the calculator and on the one-line.

import { readFileSync } from "node:fs";

import { workbook } from "../scripts/bench/files.js";
import { card, openPlant } from "./plant.js";
import { D2, download, expect, field, main, open, openCase, press, result, test } from "./site.js";

const dialog = (page) => page.getByRole("dialog");
const inDialog = (page, label) => dialog(page).getByLabel(label, { exact: true });
const give = (page, name, buffer) => dialog(page).locator("[type=file]").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(buffer) });
const stored = (page) => page.evaluate(() => JSON.parse(localStorage["arcstep.devices"]).devices);

async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) await inDialog(page, label).fill(String(value));
}

/** Annex D.2's arcing currents are 28.793 and 25.244 kA. */
async function openLibrary(page, way) {
  await openCase(page, { ...D2.case, duration: { kind: "devices", cap_ms: 2000, devices: [{ kind: "fixed", name: "Old", clearing_ms: 900 }] } });
  await press(page, "Choose from the library");
  await inDialog(page, way).check();
}

test("deviceLibrary lists devices that calculate takes", async ({ page }) => {
  await open(page);
  const times = await page.evaluate(async (arcCase) => {
    const entries = await arcstep.deviceLibrary();
    const time = ({ id, source, device }) => [id, source && arcstep.calculate({ ...arcCase, duration: { kind: "devices", cap_ms: 2000, devices: [device] } }).full.duration_ms];
    return Object.fromEntries(entries.map(time));
  }, D2.case);
  expect(times).toMatchObject({ "gg-400": 20, "mcb-c-32": 100, "mccb-400": 25 });
  expect(Object.values(times).every((ms) => ms > 0)).toBe(true);
});

test("a fuse is chosen by its rating, and the library is loaded only then", async ({ page }) => {
  await open(page);
  await press(page, "A missed trip");
  expect(await page.evaluate(() => performance.getEntriesByType("resource").some(({ name }) => name.includes("pages")))).toBe(false);
  await press(page, "Add from the library");
  await inDialog(page, "Class").selectOption("gg");
  await inDialog(page, "Rating").selectOption("400 A");
  await expect(dialog(page)).toContainText(/A bound.*IEC 60269-1.*empirical/);
  await press(page, "Use this device");
  await expect(field(page, "Name").last()).toHaveValue("gG fuse, 400 A");
  await expect(result(page)).toContainText("20 ms");
});

test("a trip unit is set by its dials, and one out of range is named", async ({ page }) => {
  await openLibrary(page, "Trip unit");
  await inDialog(page, "Unit").selectOption("Schneider Micrologic 5.0");
  await fill(page, { "Sensor or plug rating, In": 2000, "Long-time pickup, Ir": 0.8, "Long-time delay": 4, "Short-time pickup": 12, "Short-time delay": 0.3, "Instantaneous pickup": "off" });
  await expect(dialog(page)).toContainText("Short-time pickup: 12 is not a setting of this unit, which takes 1.5 to 10");
  await expect(dialog(page).getByRole("button", { name: "Use this device" })).toHaveCount(0);
  await fill(page, { "Short-time pickup": 5 });
  await press(page, "Use this device");
  await expect(field(page, "Short-time pickup")).toHaveValue("8800");
  await expect(result(page)).toContainText("320 ms");
  await press(page, "Choose from the library");
  await expect(inDialog(page, "Sensor or plug rating, In")).toHaveValue("");
});

test("on the one-line, an assumed clearing time is marked until it is confirmed", async ({ page }) => {
  await openPlant(page);
  await card(page, "LP-1").click();
  await field(page, "Add a device at LP-1").selectOption("library");
  await inDialog(page, "Class").selectOption("mccb");
  await inDialog(page, "Rating").selectOption("225 A");
  await expect(dialog(page)).toContainText("Only typical");
  await press(page, "Use this device");
  await expect(field(page, "Instantaneous pickup")).toHaveValue("2925");
  await expect(page.locator(".card", { hasText: "Still to do" })).toContainText("CB-4. Instantaneous time: 25 ms");
  await press(page, "Choose from the library");
  await inDialog(page, "Relay").check();
  await inDialog(page, "Relay curve").selectOption("basler-e1");
  await expect(dialog(page)).toContainText("the dial is Basler’s");
  await press(page, "Use this device");
  await expect(field(page, "Curve")).toHaveValue("basler-e1");
  await expect(field(page, "Time dial")).toHaveValue("");
});

/** A data sheet of 900 × 700 pixels, from 100 A and 0.01 s at its bottom left. */
const SHEET = { x: (amperes) => 60 + 270 * Math.log10(amperes / 100), y: (seconds) => 650 - 125 * Math.log10(seconds / 0.01) };
const drawnSeconds = (amperes) => 80 / ((amperes / 400) ** 2 - 1) + 0.05;

async function dataSheet(page) {
  const curve = Array.from({ length: 200 }, (_, step) => 450 * 1.027 ** step).map((amperes) => [SHEET.x(amperes), SHEET.y(drawnSeconds(amperes))]);
  const grid = [0, 1, 2, 3, 4, 5].map((decade) => `M${SHEET.x(100 * 10 ** decade)} 25V650M60 ${SHEET.y(0.01 * 10 ** decade)}H870`);
  return page.evaluate(async ([curve, grid]) => {
    const canvas = new OffscreenCanvas(900, 700);
    const pen = canvas.getContext("2d");
    pen.stroke(new Path2D(`${grid.join("")}M${curve.join("L")}`));
    return [...new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())];
  }, [curve, grid]);
}

test.describe("on a tablet", () => {
  test.use({ viewport: { width: 1180, height: 820 }, hasTouch: true });

  test("a drawn curve is traced to within 3%, and no mistake loses the tracing", async ({ page }, testInfo) => {
    await openLibrary(page, "Trace");
    await give(page, "sheet.png", await dataSheet(page));
    const picture = dialog(page).locator("canvas");
    await picture.waitFor();
    const tap = async (amperes, seconds) => {
      const scale = (await picture.boundingBox()).width / 900;
      await picture.tap({ position: { x: SHEET.x(amperes) * scale, y: SHEET.y(seconds) * scale }, force: true });
    };
    for (const [amperes, seconds] of [[100, 0.01], [105, 1], [100, 0.01], [100, 1000]]) await tap(amperes, seconds);
    await fill(page, { "Current 1 (A)": 100, "Current 2 (A)": "100 kA", "Time 1 (s)": 0.01, "Time 2 (s)": 1000 });
    await expect(dialog(page)).toContainText("The two marks of the current axis coincide");
    await inDialog(page, "Current 2").check();
    await tap(100_000, 0.01);
    for (const amperes of [500, 570, 700, 950, 1500, 2600, 4500, 7000, 10_000, 14_000, 20_000, 28_000, 42_000, 70_000]) await tap(amperes, drawnSeconds(amperes));

    await tap(90_000, 0.3);
    await expect(dialog(page)).toContainText("the time rises with the current");
    await give(page, "notes.txt", "No picture");
    await expect(dialog(page).getByRole("alert")).toContainText("notes.txt: This is not a picture");
    await page.keyboard.press("Escape");
    await press(page, "Choose from the library");
    await press(page, "Remove the point");
    await expect(dialog(page).locator(".picture circle")).toHaveCount(14);

    await fill(page, { Name: "Traced", "Tolerance in current (%)": 0 });
    await expect(dialog(page)).toContainText("The curve gives: choose");
    await inDialog(page, "The curve gives").selectOption("total-clearing");
    await page.screenshot({ path: testInfo.outputPath("traced.png") });
    await press(page, "Use it, and keep it in my library");
    await expect(field(page, "Name")).toHaveValue("Traced");
    const [{ device, source }] = await stored(page);
    expect(source).toBe("Traced from sheet.png");
    const currents = Array.from({ length: 40 }, (_, step) => 700 * 1.12 ** step);
    const times = await page.evaluate(([device, currents]) => currents.map((amperes) => arcstep.calculate({
      method: "dc-max-power", voltage_kv: 0.5, bolted_current_ka: amperes / 500, equipment: "open-air", working_distance_mm: 457.2, duration: { kind: "devices", devices: [device] },
    }).full.duration_ms), [device, currents]);
    const worst = Math.max(...times.map((ms, index) => Math.abs(ms / 1000 / drawnSeconds(currents[index]) - 1)));
    testInfo.annotations.push({ type: "greatest error", description: String(worst) });
    expect(worst).toBeLessThan(0.03);

    await press(page, "Choose from the library");
    await expect(dialog(page).locator(".picture circle")).toHaveCount(0);
    await expect(inDialog(page, "Current 1 (A)")).toHaveValue("100");
    await give(page, "next page.png", await dataSheet(page));
    await expect(inDialog(page, "Current 1 (A)")).toHaveValue("");
  });
});

test("a faulty clearing curve is named, and the melting curve is not taken in its place", async ({ page }) => {
  await openLibrary(page, "Curve file");
  await give(page, "fuse.xlsx", workbook({ Melting: [[1000, 4], [9000, 0.04]], Clearing: [[1000, 10], [9000, "O.1"]] }));
  await expect(dialog(page)).toContainText("The sheet “Clearing” was not read. Row 2, column 2");
  await expect(dialog(page)).toContainText("Choose the curve.");
  await give(page, "fuse.csv", "1000,10\n9000,0.1\n");
  await inDialog(page, "Curve in fuse.csv").waitFor();
  await expect(dialog(page)).not.toContainText("was not read");
});

test("a curve file is asked about, kept, and goes to a colleague", async ({ page, browser, site }) => {
  await openLibrary(page, "Curve file");
  await give(page, "rising.csv", "1,2\n3,4\n");
  await expect(dialog(page).getByRole("alert")).toContainText("rising.csv: Its time does not fall");
  await give(page, "both.csv", "Current,Clearing,Melting\n1000,10,4\n9000,0.1,0.04\n");
  await inDialog(page, "Curve in both.csv").selectOption("Clearing");
  await inDialog(page, "The curve gives").selectOption("total-clearing");
  await inDialog(page, "Curve in both.csv").selectOption("Melting");
  await expect(inDialog(page, "The curve gives")).not.toHaveValue("total-clearing");
  await give(page, "fuse.csv", "3, 100\n20, 0.3\n200, 0.3\n");
  await inDialog(page, "Curve in fuse.csv").waitFor();
  await inDialog(page, "The first column is").selectOption("The current");
  await inDialog(page, "The currents are in").selectOption("rating");
  await inDialog(page, "The times are in").selectOption("Seconds");
  await expect(dialog(page)).toContainText("Rated current: enter it");
  await inDialog(page, "The curve gives").selectOption("average-melting");
  await fill(page, { Name: "<i>Fuse</i>", "Tolerance in current (%)": 10, "Rated current (A), if known": 400 });
  await press(page, "Use it, and keep it in my library");
  await expect(result(page)).toContainText("334 ms");

  await page.reload();
  await press(page, "Choose from the library");
  await inDialog(page, "My library").check();
  const file = await download(page, "Save the library as a file");
  const colleague = await browser.newPage({ baseURL: site, serviceWorkers: "block" });
  await openLibrary(colleague, "My library");
  await give(colleague, "cut.json", file.subarray(0, 90));
  await expect(dialog(colleague).getByRole("alert")).toContainText("cut off or damaged");
  await give(colleague, "mine.json", file);
  await inDialog(colleague, "Your devices").selectOption("<i>Fuse</i>");
  await press(colleague, "Remove it");
  await press(colleague, "Undo the removal");
  await press(colleague, "Use this device");
  await expect(result(colleague)).toContainText("334 ms");
  await colleague.close();
});

test("a curve is shown as it was read, a faulty one costs only itself, and a doubt waits for the user's word", async ({ page }) => {
  await openLibrary(page, "Curve file");
  await give(page, "range.csv", "I (A),t (s),I (A),t (s)\n1000,10,2000,10\n,,4000,\n9000,0.1,18000,0.1\nEnd of data\n");
  await expect(dialog(page)).toContainText(/was not read\. Row 3, column 4: it is empty/);
  await inDialog(page, "Curve in range.csv").selectOption({ index: 1 });
  await inDialog(page, "The currents are in").selectOption("Amperes");
  await inDialog(page, "The times are in").selectOption("Seconds");
  await inDialog(page, "The curve gives").selectOption("total-clearing");
  await fill(page, { Name: "Fuse", "Tolerance in current (%)": 0 });
  await expect(dialog(page)).toContainText(/As read: 2 points[^]*Row 5 \(after the last point\): End of data.*no point in row 3/);
  await expect(dialog(page).getByRole("row", { name: "4 9000 0.1" })).toBeVisible();
  await expect(dialog(page).getByRole("button", { name: /^Use it/ })).toHaveCount(0);
  await inDialog(page, "These points match the data sheet").check();
  await press(page, "Use it, and keep it in my library");
  await expect(result(page)).toContainText("100 ms");
});

test("the library's breaker misses a weak arc, and a stored case with its old pickup is offered the new one", async ({ page }) => {
  const old = { kind: "breaker", name: "Moulded-case breaker, 110 A", rating_a: 110, instantaneous: { pickup_a: 1430, delay_ms: 25 } };
  const panel = { gap_mm: 25, working_distance_mm: 457.2, enclosure: { height_mm: 355.6, width_mm: 304.8, depth_mm: 254 } };
  await openCase(page, { ...D2.case, ...panel, voltage_kv: 0.208, bolted_current_ka: 4, duration: { kind: "devices", cap_ms: 2000, devices: [old] } });
  await expect(main(page)).toContainText(/library of ArcStep 0\.1\.0 gave\. A real 110\sA breaker may need 2400\sA/);
  await page.getByRole("button", { name: /^Use 2400/ }).click();
  await expect(result(page)).toContainText(/2000\sms/);
  await expect(field(page, "Instantaneous pickup")).toHaveAccessibleDescription(/Example value|Assumed/);
});

test("a stored library of version 1 opens, and one of a later version is left alone", async ({ page }) => {
  await openLibrary(page, "By rating");
  const sample = String(readFileSync("calc/tests/samples/devices-v1.json"));
  const later = sample.replace('"version":1', '"version":2');
  await page.evaluate((text) => (localStorage["arcstep.devices"] = text), later);
  await inDialog(page, "My library").check();
  await press(page, "Keep the device in the form");
  await expect(dialog(page).getByRole("alert")).toContainText("newer ArcStep");
  expect(await page.evaluate(() => localStorage["arcstep.devices"])).toBe(later);
  await page.evaluate((text) => (localStorage["arcstep.devices"] = text), sample);
  await press(page, "Keep the device in the form");
  expect((await stored(page)).map(({ name }) => name)).toEqual(["Works fuse, 200 A", "Main breaker", "Old"]);
  await inDialog(page, "Your devices").selectOption("Main breaker");
  await press(page, "Use this device");
  await expect(main(page)).toContainText("Main breaker (short-time)");
});
