// Nothing is lost when the browser's storage fails, and the page claims no more than is true.

import { download, expect, field, follow, importStudy, main, open, press, test } from "./site.js";

const SAVED = "Saved on this device";

test.beforeEach(({ page }) => page.addInitScript(() => {
  const { open } = IDBFactory.prototype;
  window.connections = [];
  IDBFactory.prototype.open = function (...inputs) {
    if (sessionStorage.broken) throw new DOMException("", "UnknownError");
    const request = open.apply(this, inputs);
    request.addEventListener("success", () => window.connections.push(request.result));
    return request;
  };
  window.dropConnections = () => window.connections.forEach((connection) => connection.close());
}));

async function openSaved(page) {
  await open(page, "#/study");
  await importStudy(page);
  await expect(main(page)).toContainText(SAVED);
}

test("a dropped connection is opened again, and the save goes through", async ({ page }) => {
  await openSaved(page);
  await page.evaluate(() => window.dropConnections());
  await field(page, "Location, row 1").fill("After the drop");
  await expect(main(page)).toContainText(SAVED);
  await page.reload();
  await expect(field(page, "Location, row 1")).toHaveValue("After the drop");
});

test("a save that fails is announced on every page, and can be tried again", async ({ page }) => {
  await openSaved(page);
  await page.evaluate(() => window.dropConnections((sessionStorage.broken = "yes")));
  await field(page, "Location, row 1").fill("At risk");
  for (const name of ["Study", "Calculator", "Compare", "Labels", "Learn"]) {
    await follow(page, name);
    await expect(page.getByRole("alert")).toContainText("is not saved");
    await expect(main(page)).not.toContainText(SAVED);
  }
  expect(String(await download(page, "Save as a file"))).toContain("At risk");
  await page.evaluate(() => delete sessionStorage.broken);
  await press(page, "Try again");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.goto("#/study");
  await page.reload();
  await expect(field(page, "Location, row 1")).toHaveValue("At risk");
});

test("a store that cannot be opened is not shown as an empty one", async ({ page }) => {
  await openSaved(page);
  await page.evaluate(() => (sessionStorage.broken = "yes"));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("Your saved studies could not be read");
  await expect(main(page)).not.toContainText(/Import your spreadsheet|Not saved yet/);
  await page.evaluate(() => delete sessionStorage.broken);
  await press(page, "Try again");
  await expect(field(page, "Location, row 2")).toHaveValue("Main board");
});

test("an open tab gives way to an upgrade of the database, and then claims no save", async ({ page, context }) => {
  await openSaved(page);
  const newer = await context.newPage();
  await open(newer);
  const upgrade = () => new Promise((resolve) => Object.assign(indexedDB.open("arcstep", 2), { onsuccess: () => resolve("upgraded"), onblocked: () => resolve("blocked") }));
  expect(await newer.evaluate(upgrade)).toBe("upgraded");
  await expect(page.getByRole("alert")).toContainText("A newer ArcStep");
  await field(page, "Location, row 1").fill("Too late");
  await expect(page.getByRole("alert")).toContainText("is not saved");
  await expect(main(page)).not.toContainText(SAVED);
});

test("a study that another tab or the browser deletes is no longer called saved", async ({ page, context }) => {
  await openSaved(page);
  const other = await context.newPage();
  other.on("dialog", (dialog) => dialog.accept());
  await open(other, "#/study");
  for (const remove of [() => press(other, "Delete study"), () => other.evaluate(() => void indexedDB.deleteDatabase("arcstep"))]) {
    await remove();
    await expect(page.getByRole("alert")).toContainText("has been deleted");
    await expect(main(page)).not.toContainText(SAVED);
    await press(page, "Try again");
    await expect(main(page)).toContainText(SAVED);
  }
});

for (const persistent of [false, true]) {
  test(`storage that is ${persistent ? "" : "not "}persistent`, async ({ page }) => {
    await page.addInitScript((granted) => (StorageManager.prototype.persist = StorageManager.prototype.persisted = async () => granted), persistent);
    await openSaved(page);
    await expect(page.getByText("Storage here is not persistent")).toHaveCount(persistent ? 0 : 1);
    if (!persistent) expect(JSON.parse(await download(page, "Keep a copy as a file")).locations).toHaveLength(2);
  });
}

test("a pasted cell with a line break in it shifts no row", async ({ page }) => {
  await openSaved(page);
  await field(page, "Location, row 1").evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", '"North\r\nintake"\tWinter\t4.2\r\nSouth\tSummer\t0.4\r\n');
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  for (const [label, value] of [["Location, row 1", "North intake"], ["Voltage, row 1", "4.2"], ["Voltage, row 2", "0.4"]]) await expect(field(page, label)).toHaveValue(value);
  await expect(field(page, "Location, row 3")).toHaveCount(0);
});
