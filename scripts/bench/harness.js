// What the benchmarks share: the served site, a browser, and the reporting of a figure.

import { chromium } from "@playwright/test";

import { findChromium } from "../site/browsers.js";
import { fromFolder, serve } from "../site/serve.js";

export const DIST = process.env.ARCSTEP_DIST ?? "dist";
export const site = await serve(fromFolder(DIST), { gzip: true });
const executablePath = findChromium();
// No WebAssembly memory may pass 1 GiB, as on a modest tablet.
export const browser = await chromium.launch({ executablePath, args: ["--js-flags=--wasm-max-mem-pages=16384", "--enable-precise-memory-info"] });

/** @type {(what: string, figure: number, unit: string, budget?: number) => void} */
export function report(what, figure, unit, budget = Infinity) {
  if (!(figure <= budget)) process.exitCode = 1;
  const verdict = budget === Infinity ? "" : ` (budget ${budget}${figure <= budget ? "" : ", MISSED"})`;
  console.log(`${what}: ${figure.toFixed(1)} ${unit}${verdict}`);
}

/** @type {(values: number[], share: number) => number} */
export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/** @param {{tablet?: boolean, slowLink?: boolean, offlineCopy?: boolean}} options */
export async function newPage({ tablet, slowLink, offlineCopy }) {
  const context = await browser.newContext({ locale: "en-GB", viewport: { width: 1180, height: 820 }, serviceWorkers: offlineCopy ? "allow" : "block" });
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
