// Measures the site in dist/ against its budgets, in Chromium. Usage: node budgets.js [loading|typing|studies]

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

import { chromium, expect } from "@playwright/test";

import { findChromium } from "../site/browsers.js";
import { fromFolder, serve } from "../site/serve.js";

/** @typedef {import("@playwright/test").Page} Page */

const DIST = process.env.ARCSTEP_DIST ?? "dist";
const site = await serve(fromFolder(DIST), { gzip: true });
const executablePath = findChromium();
// No WebAssembly memory may pass 1 GiB, as on a modest tablet.
const browser = await chromium.launch({ executablePath, args: ["--js-flags=--wasm-max-mem-pages=16384", "--enable-precise-memory-info"] });

/** @type {(what: string, figure: number, unit: string, budget?: number) => void} */
function report(what, figure, unit, budget = Infinity) {
  if (!(figure <= budget)) process.exitCode = 1;
  const verdict = budget === Infinity ? "" : ` (budget ${budget}${figure <= budget ? "" : ", MISSED"})`;
  console.log(`${what}: ${figure.toFixed(1)} ${unit}${verdict}`);
}

/** @type {(values: number[], share: number) => number} */
const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** @param {{tablet?: boolean, slowLink?: boolean, offlineCopy?: boolean}} options */
async function newPage({ tablet, slowLink, offlineCopy }) {
  const context = await browser.newContext({ viewport: { width: 1180, height: 820 }, serviceWorkers: offlineCopy ? "allow" : "block" });
  const page = await context.newPage();
  page.setDefaultTimeout(120_000);
  const session = await context.newCDPSession(page);
  if (tablet) await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  if (slowLink) {
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 200_000 });
  }
  await page.addInitScript(() => {
    const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
    const firstResult = new Promise((resolve) => addEventListener("arcstep:ready", () => resolve(painted())));
    /** @type {WebAssembly.Memory[]} */
    const memories = [];
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...inputs) => {
      const made = await instantiate(...inputs);
      memories.push(/** @type {WebAssembly.Memory} */ (made.instance.exports.memory));
      return made;
    };
    Object.assign(window, { painted, firstResult, memories });
  });
  return page;
}

async function loading() {
  const [cold, cached] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (let round = 0; round < 3; round++) {
    const page = await newPage({ tablet: true, slowLink: true, offlineCopy: true });
    await page.goto(site.url, { waitUntil: "commit" });
    cold.push(await page.evaluate("firstResult"));
    if (round === 0) {
      /** @type {string[]} */
      const fetched = await page.evaluate(`firstResult.then((at) => performance.getEntriesByType("resource").filter((one) => one.startTime < at).map((one) => one.name))`);
      const names = new Set(["index.html", ...fetched.map((url) => url.replace(site.url, ""))]);
      report("Fetched before the first result, gzipped", [...names].reduce((sum, name) => sum + gzipSync(readFileSync(`${DIST}/${name}`)).length, 0) / 1000, "kB", 350);
    }
    await page.getByText("Ready for offline use").waitFor();
    await page.reload({ waitUntil: "commit" });
    cached.push(await page.evaluate("firstResult"));
    await page.context().close();
  }
  report("First result, tablet on a slow link", percentile(cold, 0.5), "ms", 3000);
  report("First result, tablet, from the cache", percentile(cached, 0.5), "ms", 700);
}

/** A new value every 120 ms, timed from its input event to the end of the next frame. @type {(page: Page) => Promise<number[]>} */
function keystrokes(page) {
  return page.getByLabel("Conductor gap").evaluate(async (/** @type {HTMLInputElement} */ input) => {
    const times = [];
    for (let stroke = 0; stroke < 110; stroke++) {
      await new Promise((resolve) => setTimeout(resolve, 120));
      const start = performance.now();
      input.value = String(30 + stroke / 4);
      input.dispatchEvent(new Event("input", { bubbles: true }));
      times.push((await /** @type {any} */ (window).painted()) - start);
    }
    return times.slice(10);
  });
}

/**
 * The hardest typing: real keys in bursts, each changing the gap tenfold so that every axis is scaled anew.
 * The time starts at the key, so it includes the browser's own editing.
 * @type {(page: Page) => Promise<number[]>}
 */
async function keyPresses(page) {
  await page.getByLabel("Conductor gap").fill("20");
  await page.evaluate(`window.times = []; document.onkeydown = ({ timeStamp }) => painted().then((end) => times.push(end - timeStamp))`);
  for (let stroke = 0; stroke < 60; stroke++) {
    await sleep(stroke % 5 === 0 ? 900 : 150);
    await page.keyboard.press(stroke % 2 ? "Backspace" : String(stroke % 9));
  }
  return page.evaluate("painted().then(() => times)");
}

async function typing() {
  const page = await newPage({ tablet: true });
  await page.goto(site.url);
  for (const [what, selector] of [["the result", ".actions"], ["charts", "figure"], ["steps", ".step-table"]]) {
    await expect(page.locator("[aria-busy]")).toHaveCount(0);
    await page.locator(selector).first().evaluate((element) => element.scrollIntoView());
    await expect(page.locator(selector).first()).toBeInViewport();
    await page.waitForTimeout(1500);
    const times = await keystrokes(page);
    report(`Keystroke to paint, tablet, ${what} in view, 95th percentile`, percentile(times, 0.95), "ms", 50);
    report("  median", percentile(times, 0.5), "ms");
    const pressed = await keyPresses(page);
    report("  real keys, every axis rescaled: median", percentile(pressed, 0.5), "ms");
    report("  real keys, every axis rescaled: 95th percentile", percentile(pressed, 0.95), "ms");
  }
  const added = await page.evaluate(() => {
    const plain = {
      method: "ieee1584-2018", voltage_kv: 0.48, bolted_current_ka: 30, electrodes: "VCB", gap_mm: 32, working_distance_mm: 609.6,
      enclosure: { height_mm: 508, width_mm: 508, depth_mm: 508 },
      duration: { kind: "devices", cap_ms: 2000, devices: [{ kind: "relay", curve: "iec-si", pickup_a: 2000, dial: 0.2, breaker_ms: 83, instantaneous: { pickup_a: 20_000, delay_ms: 20 } }] },
    };
    const searched = { ...plain, search: { least_ka: 5, greatest_ka: 65, electrodes: ["VCB", "VCBB", "HCB", "VOA", "HOA"] } };
    const time = (/** @type {object} */ one) => {
      const start = performance.now();
      /** @type {any} */ (window).arcstep.calculateMany(Array(50).fill(one));
      return (performance.now() - start) / 50;
    };
    time(searched);
    return time(searched) - time(plain);
  });
  report("Added by a search of five configurations, tablet", added, "ms", 10);
  await page.context().close();
}

/** @param {number} rows */
function table(rows) {
  const row = (/** @type {number} */ index) => `Bus ${Math.floor(index / 3)},Scenario ${index % 3},0.48,${10 + (index % 47)},VCB,32,609.6,508,508,508,${50 + (index % 90)},300`;
  const headings = "Name,Scenario,Voltage (kV),Bolted fault current (kA),Electrodes,Gap (mm),Working distance (mm),Height (mm),Width (mm),Depth (mm),Arc duration (ms),Reduced arc duration (ms)";
  return Buffer.from([headings, ...Array.from({ length: rows }, (_, index) => row(index))].join("\n"));
}

/** From choosing the file, through the preview, to the painted grid. @param {number} rows */
async function study(rows) {
  const page = await newPage({ offlineCopy: true });
  await page.goto(`${site.url}#/study`);
  await page.getByText("Ready for offline use").waitFor();
  await page.evaluate(`window.shown = new Promise((resolve) => addEventListener("change", async ({ timeStamp }) => {
    while (!document.querySelector(".grid td")) { document.querySelector("dialog[open] .primary")?.click(); await painted(); }
    resolve((await painted()) - timeStamp);
  }, { capture: true, once: true })), 0`);
  await page.locator("input[type=file]").setInputFiles({ name: "plant.csv", mimeType: "text/csv", buffer: table(rows) });
  /** @type {number} */
  const ms = await page.evaluate("shown");
  await page.getByText("Saved on this device").waitFor();
  /** @type {number} */
  const bytes = await page.evaluate("memories.reduce((sum, memory) => sum + memory.buffer.byteLength, performance.memory.usedJSHeapSize)");
  return { page, ms, megabytes: bytes / 1e6 };
}

async function studies() {
  const small = await study(3000);
  report("1,000 locations of 3 scenarios: import, calculate, show", small.ms, "ms", 1000);
  report("  memory of the page", small.megabytes, "MB");
  /** @type {number} */
  const labels = await small.page.evaluate(`(async () => {
    const { study } = await arcstep.importTable(new TextEncoder().encode(${JSON.stringify(String(table(3000)))}), "plant.csv");
    const start = performance.now();
    return (await arcstep.labels(study, { stock: "avery-5164", qr: true })).length ? performance.now() - start : NaN;
  })()`);
  report("1,000 labels with QR codes", labels, "ms", 3000);
  await small.page.context().close();

  const large = await study(30_000);
  report("10,000 locations: time, against 1,000", large.ms / small.ms, "times", 12);
  report("10,000 locations: memory, against 1,000", large.megabytes / small.megabytes, "times", 12);
  /** @type {number[]} */
  const frames = await large.page.evaluate(`(async () => {
    const [grid, times] = [document.querySelector(".grid"), []];
    for (let before = await painted(); times.length < 120; ) { grid.scrollTop += 90; const now = await painted(); times.push(now - before); before = now; }
    return times;
  })()`);
  report("10,000 locations: frame while scrolling, 95th percentile", percentile(frames, 0.95), "ms", 34);
  await large.page.context().close();

  const limit = await study(50_000);
  report("50,000 rows, the limit, with WebAssembly memory capped at 1 GiB", limit.ms, "ms");
  report("  memory of the page", limit.megabytes, "MB");
}

const PARTS = { loading, typing, studies };
for (const [name, part] of Object.entries(PARTS)) {
  if ([undefined, name].includes(process.argv[2])) await part();
}
await browser.close();
site.close();
