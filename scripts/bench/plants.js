// A plant's budgets: its remedies, an edit to every result redrawn, every bolted current, and every arc.

import { setTimeout as sleep } from "node:timers/promises";

import { expect } from "@playwright/test";

import { madeUpPlant } from "./made-up-plant.js";
import { newPage, percentile, report, site } from "./harness.js";

/** @typedef {import("@playwright/test").Page} Page */

/** @type {(page: Page, plant: object) => Promise<void>} */
async function openPlant(page, plant) {
  await page.goto(`${site.url}#/study/one-line`);
  const buffer = Buffer.from(JSON.stringify({ format: "arcstep-study", version: 2, plant }));
  await page.locator("input[type=file]").setInputFiles({ name: "plant.json", mimeType: "application/json", buffer });
  await page.locator(".canvas:not(.pending) .bus-card[class*=band]").first().waitFor();
}

/** Runs in the page: times each key to the frame after it, and to the first frame that shows the new results. */
function timeEdits() {
  /** @type {() => Promise<number>} */
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
  const figures = () => document.querySelector(".canvas:not(.pending)")?.textContent;
  /** @type {Promise<{echo: number, redrawn: number}>[]} */
  const times = [];
  document.onkeydown = ({ timeStamp }) => {
    const before = figures();
    times.push(frame().then(async (echoed) => {
      while ([undefined, before].includes(figures()) && performance.now() - timeStamp < 10_000) await new Promise(requestAnimationFrame);
      return { echo: echoed - timeStamp, redrawn: (await frame()) - timeStamp };
    }));
  };
  Object.assign(window, { times });
}

/** The browser does not slow a worker, so three times more of the worker's own time is added to each edit. */
async function editing() {
  const [page, plant] = [await newPage({ tablet: true }), madeUpPlant(100)];
  await openPlant(page, plant);
  await page.locator("[data-part=b0] .bus-card").click();
  await page.getByLabel("Maximum fault level").fill("30");
  await page.getByLabel("Minimum fault level").fill("20");
  await page.getByLabel("Maximum fault level").press("End");
  await sleep(3000);
  await page.evaluate(timeEdits);
  for (let key = 0; key < 60; key++) {
    await page.keyboard.press(key % 2 ? "Backspace" : String(key % 9));
    await sleep(1000);
  }
  /** @type {{echo: number, redrawn: number}[]} */
  const times = await page.evaluate("Promise.all(times)");
  await page.context().close();
  const inWorker = await workerTime(plant);
  report("Plant of 100 buses and 4 scenarios, tablet: an edit to every result redrawn, 95th percentile", percentile(times.map((one) => one.redrawn), 0.95) + 3 * inWorker, "ms", 500);
  report("  of which added for the worker", 3 * inWorker, "ms");
  report("  the key to its own frame, 95th percentile", percentile(times.map((one) => one.echo), 0.95), "ms");
}

/** A page whose worker has started, and which has finished drawing the calculator: on two cores that would slow the worker. */
async function restingPage() {
  const page = await newPage({});
  await page.goto(site.url);
  await page.evaluate("firstResult.then(() => arcstep.faultCurrents({}))");
  await expect(page.locator("[aria-busy]")).toHaveCount(0, { timeout: 60_000 });
  return page;
}

/** The median time of the task that the worker runs for an edit. @param {object} plant */
async function workerTime(plant) {
  const page = await restingPage();
  /** @type {number[]} */
  const times = await page.workers()[0].evaluate(`Array.from({ length: 15 }, () => {
    const start = performance.now();
    wasm_bindgen.run("results", new TextEncoder().encode(${JSON.stringify(JSON.stringify({ plant }))}), new Uint8Array(), () => {});
    return performance.now() - start;
  })`);
  await page.context().close();
  return percentile(times, 0.5);
}

/** The median time of a call. @type {(call: string, plant: object, rounds: number) => Promise<number>} */
async function timeCall(call, plant, rounds) {
  const page = await restingPage();
  /** @type {number[]} */
  const times = await page.evaluate(`firstResult.then(async () => {
    const [plant, times] = [${JSON.stringify(plant)}, []];
    while (times.length < ${rounds}) {
      const start = performance.now();
      const { ok, buses } = await arcstep.${call}(plant);
      times.push(ok && buses.every((bus) => bus.ok !== false) ? performance.now() - start : NaN);
    }
    return times;
  })`);
  await page.context().close();
  return percentile(times, 0.5);
}

/** The size of the worker's memory after every arc. @param {object} plant */
async function megabytes(plant) {
  const page = await newPage({});
  await page.goto(site.url);
  await page.evaluate(`firstResult.then(() => arcstep.calculatePlant(${JSON.stringify(plant)})).then(() => 0)`);
  /** @type {number} */
  const bytes = await page.workers()[0].evaluate("started.then((program) => program.memory.buffer.byteLength)");
  await page.context().close();
  return bytes / 1e6;
}

/** From the press of the button to the first remedy on the page. */
async function remedies() {
  const page = await newPage({});
  await openPlant(page, madeUpPlant(100));
  await page.getByRole("link", { name: "Checks and remedies" }).click();
  await page.getByRole("heading", { name: "Selectivity" }).waitFor();
  await page.getByLabel("Target energy").fill("1.2");
  const start = performance.now();
  await page.getByRole("button", { name: "Find remedies" }).click();
  await page.locator(".remedies").first().waitFor();
  const elapsed = performance.now() - start;
  report(`Plant of 100 buses and 4 scenarios: remedies, where ${(await page.getByText("over the target,").textContent())?.split(",")[0]}`, elapsed, "ms", 3000);
  await page.context().close();
}

export async function plants() {
  await remedies();
  await editing();
  const large = madeUpPlant(1000);
  report("Plant of 1,000 buses: every bolted current of one scenario", await timeCall("faultCurrents", { ...large, scenarios: large.scenarios.slice(0, 1) }, 9), "ms", 50);
  report("Plant of 1,000 buses and 4 scenarios: every arc", await timeCall("calculatePlant", large, 3), "ms", 5000);
  const [one, two] = [await megabytes(large), await megabytes(madeUpPlant(2000))];
  report("  memory of the worker", one, "MB");
  report("  with 2,000 buses, against that", two / one, "times", 2.2);
}
