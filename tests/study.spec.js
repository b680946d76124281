import { readFileSync } from "node:fs";

import { TABLE, chooseFile, download, expect, field, follow, importStudy, main, open, openLocations, press, result, test } from "./site.js";

const rows = (page) => page.locator(".grid tr[aria-rowindex]:has(td)");
const saved = (page) => expect(main(page)).toContainText("Saved on this device");

async function openImported(page) {
  await open(page, "#/study");
  await importStudy(page);
  await expect(rows(page).last()).toContainText("12.70");
}

test("the grid edits, sorts, filters, pastes, duplicates and undoes", async ({ page }) => {
  await openImported(page);
  await field(page, "Reduced duration, row 1").fill("446");
  await expect(rows(page).first()).toContainText("6.38");
  await field(page, "Gap, row 1").fill("x");
  await expect(rows(page).first()).toContainText("Error");
  await press(page, "Undo");
  await press(page, "Undo");
  await expect(rows(page).first()).toContainText("3.19");
  await press(page, "Redo");
  await expect(rows(page).first()).toContainText("6.38");

  await press(page, "Energy (cal/cm²)");
  await expect(field(page, "Location, row 1")).toHaveValue("Main board");
  await field(page, "Location, row 2").evaluate((input, block) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", block);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, String(TABLE).split("\n").slice(1).join("\n").replaceAll(",", "\t").replace("Main board", "<b>Pasted</b>"));
  await field(page, "Filter").fill("pasted");
  await field(page, "Location, row 1").click();
  await press(page, "Duplicate location");
  await expect(rows(page)).toHaveText([/12\.70/, /12\.70/]);
  await expect(main(page)).toContainText("<b>Pasted</b> (copy)");
});

test("a row goes to the calculator and back, and the calculator adds its case", async ({ page }) => {
  await openImported(page);
  await follow(page, "Steps");
  await field(page, "Reduced-current duration").fill("446");
  await expect(result(page)).toContainText("26.68");
  await follow(page, "Compare");
  await follow(page, "Calculator");
  await expect(main(page)).toContainText(/From the study: .*, scenario “Normal”/);
  await expect(page.getByRole("link", { name: "Make a label" })).toHaveCount(0);
  await press(page, "Annex D.2");
  await expect(main(page)).not.toContainText("Save to the study");
  await page.goBack();
  await follow(page, "Save to the study");
  await expect(rows(page).first()).toContainText("6.38");
  await follow(page, "Calculator");
  await follow(page, "Add to a study");
  await expect(main(page)).not.toContainText("now has the case");
  await field(page, "Location name").fill("Main board");
  await press(page, "Add");
  await expect(rows(page)).toHaveText([/6\.38/, /12\.70.*Governs/, /6\.38/]);
});

test("an ambiguous file is asked about, and a bad one leaves the study alone", async ({ page }) => {
  await openImported(page);
  for (const [bytes, words] of [["", "empty"], [readFileSync("web/assets/icon-192.png"), "picture"], [Buffer.alloc(25_000_001), "25 MB"], ['{"version":3,"locations":[]}', "newer ArcStep"]]) {
    await chooseFile(page, bytes);
    await expect(page.getByRole("alert")).toContainText(words);
    await expect(rows(page)).toHaveCount(2);
  }
  await chooseFile(page, String(TABLE).replace("Voltage (kV)", "Voltage"));
  await expect(page.getByRole("dialog")).toContainText("Which unit is it in?");
  await field(page, "Unit of column B").selectOption("kV");
  await press(page, "Add to this study");
  await expect(rows(page)).toHaveText([/3\.19/, /12\.70/, /3\.19/, /12\.70/]);
});

test("a column that was recognised can be read in another way", async ({ page }) => {
  await open(page, "#/study");
  await chooseFile(page, TABLE);
  await page.getByText("What each column holds").click();
  await expect(field(page, "Unit of column B")).toHaveValue("kV");
  await field(page, "Unit of column B").selectOption("V");
  await expect(page.getByRole("dialog")).toContainText("No result");
});

test("a study survives its own file and both exports", async ({ page }) => {
  await open(page, "#/study");
  await openLocations(page);
  await expect(rows(page)).toHaveCount(15);
  const before = await rows(page).allTextContents();
  const [json, xlsx, csv] = [await download(page, "Save as a file"), await download(page, "Export XLSX"), await download(page, "Export CSV")];
  for (const [index, load] of [() => chooseFile(page, json), () => importStudy(page, xlsx), () => importStudy(page, csv)].entries()) {
    await load();
    await expect(field(page, "Open study").locator("option:not([hidden])")).toHaveCount(index + 2);
    await expect(rows(page)).toHaveText(before);
  }
});

test("a reload, a closed tab and a second tab lose nothing", async ({ page, context }) => {
  await openImported(page);
  await field(page, "Location, row 1").fill("Renamed");
  await saved(page);
  await page.reload();
  await expect(field(page, "Location, row 1")).toHaveValue("Renamed");
  const other = await context.newPage();
  await open(other, "#/study");
  await field(other, "Location, row 2").fill("From the other tab");
  await expect(field(page, "Location, row 2")).toHaveValue("From the other tab");
  await expect(page.getByRole("alert")).toContainText("changed in another tab");
  await other.close();
  const later = await context.newPage();
  await open(later, "#/study");
  await expect(field(later, "Location, row 2")).toHaveValue("From the other tab");
});

test("two tabs that change a study unawares both keep their work", async ({ page, context }) => {
  await page.addInitScript(() => (window.BroadcastChannel = class { postMessage() {} }));
  await openImported(page);
  await saved(page);
  const other = await context.newPage();
  await open(other, "#/study");
  await field(other, "Location, row 1").fill("Theirs");
  await saved(other);
  await field(page, "Location, row 1").fill("Mine");
  await expect(page.getByRole("alert")).toContainText("Both are kept");
  await expect(field(page, "Open study")).toContainText("plant (copy)");
  await field(page, "Open study").selectOption({ label: "plant" });
  await expect(field(page, "Location, row 1")).toHaveValue("Theirs");
});

for (const [fault, sabotage] of Object.entries({
  "is full": () => (IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }),
  "does not allow": () => (IDBFactory.prototype.open = () => { throw new DOMException("", "SecurityError"); }),
})) {
  test(`when storage fails (${fault}), the user is told and can save a file`, async ({ page }) => {
    await page.addInitScript(sabotage);
    await openImported(page);
    await expect(page.getByRole("alert")).toContainText(fault);
    expect(JSON.parse(await download(page, "Save as a file")).locations).toHaveLength(2);
  });
}

test("version 1 of the browser's storage opens, and a newer study in it is left as it is", async ({ page }) => {
  const text = readFileSync("calc/tests/samples/study-v1.json", "utf8");
  await open(page);
  await page.evaluate((text) => new Promise((resolve) => {
    const request = indexedDB.open("arcstep", 1);
    request.onupgradeneeded = () => {
      const [entries, texts] = [request.result.createObjectStore("entries", { keyPath: "id" }), request.result.createObjectStore("texts")];
      entries.put({ id: "a1", revision: 3, title: "Usine Nord", saved: 2 });
      entries.put({ id: "b2", revision: 1, title: "Future", saved: 1 });
      texts.put(text, "a1");
      texts.put('{"version":9}', "b2");
    };
    request.onsuccess = resolve;
  }), text);
  await follow(page, "Study");
  await field(page, "Open study").selectOption("b2");
  await expect(page.getByRole("alert")).toContainText("newer ArcStep");
  await expect(field(page, "Location, row 1")).toHaveValue("Switchboard Ω");
});
