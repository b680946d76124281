// The time from a real key press to its painted result.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

import { expect } from "@playwright/test";

import { newPage, percentile, report, site } from "./harness.js";

/** @typedef {import("@playwright/test").Page} Page */

const KEYS = 100;
const [{ case: D1 }] = JSON.parse(readFileSync("calc/data/published-examples.json", "utf8"));
const DEVICES = [
  { kind: "relay", name: "Main relay", curve: "iec-si", pickup_a: 1200, dial: 0.2, breaker_ms: 83, instantaneous: { pickup_a: 10_000, delay_ms: 20 } },
  { kind: "curve", name: "Fuse", points: [[1000, 300], [2000, 10], [5000, 0.7], [10_000, 0.15], [30_000, 0.01]] },
];
const CASES = {
  "Annex D.1": D1,
  "two devices and a search": {
    ...D1,
    duration: { kind: "devices", cap_ms: 2000, devices: DEVICES },
    search: { least_ka: 5, greatest_ka: 40, electrodes: ["VCB", "VCBB", "HCB", "VOA", "HOA"] },
  },
};
const VIEWS = { "the result": ".actions", charts: "figure", steps: ".step-table" };

/** Runs in the page: times each key from its own time stamp to the end of the first frame that shows a new energy. */
function timeKeys() {
  const energy = () => document.querySelector(".strip .tile b")?.textContent;
  /** @type {Promise<number>[]} */
  const times = [];
  document.onkeydown = ({ timeStamp }) => {
    const before = energy();
    times.push(new Promise((resolve) => {
      const frame = () => {
        const now = energy();
        if (now && now !== before) setTimeout(() => resolve(performance.now() - timeStamp));
        else if (performance.now() - timeStamp > 5000) resolve(Infinity);
        else requestAnimationFrame(frame);
      };
      requestAnimationFrame(frame);
    }));
  };
  Object.assign(window, { times });
}

/**
 * Keys in bursts of five. Each changes the gap tenfold, so that every chart's axes are scaled anew.
 * @type {(page: Page, selector: string) => Promise<number[]>}
 */
async function keyPresses(page, selector) {
  const watched = page.locator(selector).first();
  await page.getByLabel("Conductor gap").fill("20");
  await expect(page.locator("[aria-busy]")).toHaveCount(0, { timeout: 60_000 });
  await watched.evaluate((element) => element.scrollIntoView());
  await expect(watched).toBeInViewport();
  await page.evaluate(timeKeys);
  for (let key = 0; key < KEYS; key++) {
    await sleep(key % 5 === 0 ? 900 : 150);
    await page.keyboard.press(key % 2 ? "Backspace" : String(key % 9));
  }
  /** @type {number[]} */
  const times = await page.evaluate("Promise.all(times)");
  expect(times.filter(Number.isFinite), "every key gives a new result").toHaveLength(KEYS);
  await expect(watched, "typing does not scroll the page").toBeInViewport();
  return times;
}

export async function typing() {
  for (const [name, arcCase] of Object.entries(CASES)) {
    const page = await newPage({ tablet: true });
    await page.goto(site.url);
    await page.goto(await page.evaluate(`firstResult.then(() => arcstep.link(${JSON.stringify(arcCase)}))`));
    await expect(page.getByLabel("Worst-case search", { exact: true })).toBeChecked({ checked: "search" in arcCase });
    for (const [view, selector] of Object.entries(VIEWS)) {
      const times = await keyPresses(page, selector);
      report(`Key press to paint, tablet, ${name}, ${view} in view, 95th percentile`, percentile(times, 0.95), "ms", 50);
      report("  median", percentile(times, 0.5), "ms");
    }
    await page.context().close();
  }
}
