// Importing, showing and labelling large studies.

import { largestStudy, largestTable, largestWorkbook, table } from "./files.js";
import { newPage, percentile, report, site } from "./harness.js";

/** From choosing the file, through the preview, to the painted grid. @param {Buffer} buffer */
async function study(buffer) {
  const page = await newPage({ offlineCopy: true });
  await page.goto(`${site.url}#/study`);
  await page.getByText("Ready for offline use").waitFor();
  await page.evaluate(`window.shown = new Promise((resolve, reject) => addEventListener("change", async ({ timeStamp }) => {
    while (!document.querySelector(".grid td")) {
      const fault = document.querySelector("[role=alert]:not([hidden])");
      if (fault) return reject(new Error(fault.textContent));
      if (document.querySelector("dialog[open]")?.textContent.includes("Answer the question")) return reject(new Error("The file drew a question."));
      document.querySelector("dialog[open] .primary")?.click();
      await painted();
    }
    resolve((await painted()) - timeStamp);
  }, { capture: true, once: true })), 0`);
  await page.locator("input[type=file]").setInputFiles({ name: "plant", mimeType: "application/octet-stream", buffer });
  /** @type {number} */
  const ms = await page.evaluate("shown");
  await page.getByText("Saved on this device").waitFor();
  /** @type {number} */
  const bytes = await page.evaluate("memories.reduce((sum, memory) => sum + memory.buffer.byteLength, performance.memory.usedJSHeapSize)");
  return { page, ms, megabytes: bytes / 1e6 };
}

export async function studies() {
  const small = await study(table(3000));
  report("1,000 locations of 3 scenarios: import, calculate, show", small.ms, "ms", 1000);
  report("  memory of the page", small.megabytes, "MB");
  /** @type {number} */
  const labels = await small.page.evaluate(`(async () => {
    const { study } = await arcstep.importTable(new TextEncoder().encode(${JSON.stringify(String(table(3000)))}), "plant.csv");
    const start = performance.now();
    return (await arcstep.labels(study, { stock: "avery-5164", qr: true })).length ? performance.now() - start : NaN;
  })()`);
  report("1,000 labels with QR codes", labels, "ms");
  await small.page.context().close();

  const large = await study(table(30_000));
  report("10,000 locations: time, against 1,000", large.ms / small.ms, "times", 12);
  report("10,000 locations: memory, against 1,000", large.megabytes / small.megabytes, "times", 12);
  /** @type {number[]} */
  const frames = await large.page.evaluate(`(async () => {
    const [grid, times] = [document.querySelector(".grid"), []];
    for (let before = await painted(); times.length < 120; ) { grid.scrollTop += 90; const now = await painted(); times.push(now - before); before = now; }
    return times;
  })()`);
  report("10,000 locations: frame while scrolling, 95th percentile", percentile(frames, 0.95), "ms");
  await large.page.context().close();
}

/** The largest files that are let in, under the cap on memory. */
export async function limits() {
  for (const [name, file] of Object.entries({ CSV: largestTable, workbook: largestWorkbook, "study file": largestStudy })) {
    const buffer = file();
    const { page, ms, megabytes } = await study(buffer);
    report(`A ${name} of 50,000 rows and ${(buffer.length / 1e6).toFixed(1)} MB, with each memory capped at 1 GiB`, ms, "ms");
    report("  memory of the page", megabytes, "MB");
    await page.context().close();
  }
}
