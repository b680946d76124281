// The size of the first load, and the time to the first result.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { DIST, newPage, percentile, report, site } from "./harness.js";

export async function loading() {
  const [cold, cached] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (let round = 0; round < 3; round++) {
    const page = await newPage({ tablet: true, slowLink: true, offlineCopy: true });
    await page.goto(site.url, { waitUntil: "commit" });
    cold.push(await page.evaluate("firstResult"));
    if (round === 0) {
      /** @type {string[]} */
      const fetched = await page.evaluate(`firstResult.then((at) => performance.getEntriesByType("resource").filter((one) => one.startTime < at).map((one) => one.name))`);
      const names = new Set(["index.html", ...fetched.map((url) => url.replace(site.url, ""))]);
      report("Fetched before the first result, gzipped", [...names].reduce((sum, name) => sum + gzipSync(readFileSync(`${DIST}/${name}`)).length, 0) / 1000, "kB", 430);
    }
    await page.getByText("Ready for offline use").waitFor();
    await page.reload({ waitUntil: "commit" });
    cached.push(await page.evaluate("firstResult"));
    await page.context().close();
  }
  report("First result, tablet on a slow link", percentile(cold, 0.5), "ms", 3000);
  report("First result, tablet, from the cache", percentile(cached, 0.5), "ms", 700);
}
