// Real traps: each WebAssembly memory is capped at 32 MiB, and then given more than fits.

import { findChromium } from "../scripts/site/browsers.js";
import { D1, TABLE, chooseFile, expect, field, importStudy, main, open, press, test } from "./site.js";

test.use({
  launchOptions: { executablePath: findChromium(), args: ["--js-flags=--wasm-max-mem-pages=512"] },
});

const HUGE_STUDY = JSON.stringify({ locations: Array(40_000).fill({ name: "Bus", scenarios: [{ case: D1.case }] }) });

async function openSavedStudy(page) {
  await open(page, "#/study");
  await importStudy(page);
  await expect(main(page)).toContainText("Saved on this device");
}

async function reloadAfterTrap(page) {
  await expect(page.getByRole("alert")).toContainText("ArcStep has stopped");
  await expect(main(page)).toBeHidden();
  await press(page, "Reload");
}

test("a trap in the worker ends that import only", async ({ page }) => {
  await openSavedStudy(page);
  const [headings, row] = String(TABLE).split("\n");
  await chooseFile(page, `${headings}\n${`${row}\n`.repeat(50_000)}`);
  await expect(page.getByRole("alert")).toContainText("too large for this device");
  await chooseFile(page, TABLE);
  await press(page, "Add to this study");
  await expect(field(page, "Location, row 4")).toHaveValue("Main board");
});

test("after a trap in the page it says so, and the study is there on reload", async ({ page, faults }) => {
  await openSavedStudy(page);
  await chooseFile(page, HUGE_STUDY);
  await reloadAfterTrap(page);
  await expect(field(page, "Location, row 2")).toHaveValue("Main board");
  expect(faults.splice(0)).toContain("unreachable");
});

test("a stored study that traps on opening does not lock the user out", async ({ page, faults }) => {
  await openSavedStudy(page);
  await page.evaluate(async (text) => {
    await arcstepHost.saveStudy("huge", 0, "Huge", text);
    arcstepHost.remember("study", "huge");
  }, HUGE_STUDY);
  await page.reload();
  await reloadAfterTrap(page);
  await expect(page.getByRole("alert")).toContainText("no study has been opened");
  await field(page, "Open study").selectOption({ label: "plant" });
  await expect(field(page, "Location, row 2")).toHaveValue("Main board");
  expect(faults.splice(0)).toContain("unreachable");
});
