// The time from a keystroke to its painted result.

import { setTimeout as sleep } from "node:timers/promises";

import { expect } from "@playwright/test";

import { newPage, percentile, report, site } from "./harness.js";

/** @typedef {import("@playwright/test").Page} Page */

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

export async function typing() {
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
