// Measures the site in dist/ against its budgets, in Chromium. Usage: node budgets.js [loading|typing|studies|plants|limits]

import { browser, site } from "./harness.js";
import { loading } from "./loading.js";
import { plants } from "./plants.js";
import { limits, studies } from "./studies.js";
import { typing } from "./typing.js";

for (const [name, part] of Object.entries({ loading, typing, studies, plants, limits })) {
  if ([undefined, name].includes(process.argv[2])) await part();
}
await browser.close();
site.close();
