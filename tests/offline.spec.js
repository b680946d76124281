import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { unzipSync } from "fflate";

import { fromFolder } from "../scripts/site/serve.js";
import { DIST, download, expect, field, follow, host, importStudy, main, open, press, result, test } from "./site.js";

test.use({ serviceWorkers: "allow" });

const ready = (page) => expect(page.locator("footer")).toContainText("Ready for offline use", { timeout: 30_000 });

async function useEveryPart(page) {
  await expect(result(page)).toContainText("13.343");
  await follow(page, "Study");
  await importStudy(page);
  await follow(page, "Labels and report");
  await press(page, "It was today");
  expect(String(await download(page, "Download PDF"))).toMatch(/^%PDF/);
  await follow(page, "Learn");
  await follow(page, "Practice");
  await expect(main(page)).toContainText("Question 1");
  await follow(page, "Check this copy");
  await expect(main(page)).toContainText("All 109 figures agree");
}

test("once the site is stored, the Study page starts the worker that its first import uses", async ({ page }) => {
  await open(page);
  await ready(page);
  expect(page.workers()).toHaveLength(0);
  await follow(page, "Study");
  await expect.poll(() => page.workers().length).toBe(1);
  await importStudy(page);
  expect(page.workers()).toHaveLength(1);
});

test("the unzipped site works whole after one visit, with the server gone", async ({ page }) => {
  const files = unzipSync(readFileSync(`${DIST}/arcstep-site.zip`));
  const site = await host(async (path) => Buffer.from(files[path.slice(1)]));
  await open(page, site.url);
  await ready(page);
  const { installabilityErrors } = await (await page.context().newCDPSession(page)).send("Page.getInstallabilityErrors");
  expect(installabilityErrors.filter((error) => error.errorId !== "in-incognito")).toEqual([]);
  site.close();
  await page.reload();
  await useEveryPart(page);
});

test("the single file works whole with no server", async ({ page }) => {
  await open(page, pathToFileURL(`${DIST}/arcstep.html`).href);
  await useEveryPart(page);
});

test("the site and the single file each forbid all that their policy does not name", async ({ page }) => {
  for (const address of ["", pathToFileURL(`${DIST}/arcstep.html`).href]) {
    await open(page, address);
    await expect(page.locator("head > [http-equiv=Content-Security-Policy]")).toHaveAttribute("content", /^default-src 'none'/);
  }
});

test("an update installs whole or not at all, and waits for the user's word", async ({ page }, { outputDir }) => {
  cpSync(DIST, outputDir, { recursive: true });
  appendFileSync(`${outputDir}/styles.css`, ".brand::after { content: ' next'; }");
  execFileSync(resolve("scripts/site/seal"), { cwd: outputDir });
  // Before a release, ARCSTEP_OLDER_DIST points this at the last one.
  let read = fromFolder(process.env.ARCSTEP_OLDER_DIST ?? DIST);
  const site = await host((path) => read(path));
  const build = () => page.locator("meta[name=arcstep-build]").getAttribute("content");
  const tryUpdate = () => page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    return installing && new Promise((resolve) => (installing.onstatechange = () => resolve(installing.state)));
  });
  await open(page, `${site.url}#/study`);
  await ready(page);
  await importStudy(page);
  await field(page, "Location, row 1").fill("Before the update");
  const old = await build();

  read = async (path) => (await fromFolder(outputDir)(path)).subarray(0, path === "/pages_bg.wasm" ? 9999 : undefined);
  expect(await tryUpdate()).toBe("redundant");
  expect(await page.evaluate(() => caches.keys())).toHaveLength(1);
  if (!process.env.ARCSTEP_OLDER_DIST) await expect(main(page)).toContainText("A new version of ArcStep could not be installed: pages_bg.wasm came altered");

  read = fromFolder(outputDir);
  expect(await tryUpdate()).toBe("installed");
  await page.reload();
  expect(await build()).toBe(old);
  await press(page, "Update now");
  await expect.poll(() => build().catch(() => old)).not.toBe(old);
  await expect(field(page, "Location, row 1")).toHaveValue("Before the update");
  site.close();
});

const deleteCaches = (page) => page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));

test("a cache that something else has deleted is refilled, and until then nothing is promised", async ({ page }) => {
  let reachable = true;
  const site = await host((path) => (reachable ? fromFolder(DIST)(path) : Promise.reject()));
  await open(page, site.url);
  await ready(page);
  reachable = false;
  await deleteCaches(page);
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expect(main(page)).toContainText("The offline copy has been deleted");
  await expect(page.locator("footer")).toContainText("Not saved for offline use");

  reachable = true;
  await page.reload();
  await ready(page);
  site.close();
  await page.reload();
  await useEveryPart(page);
});

test("on a host that alters HTML, the page says why it is not saved", async ({ page }) => {
  const site = await host(async (path) => Buffer.concat([await fromFolder(DIST)(path), Buffer.from(path.endsWith(".html") ? "<!-- served by -->" : "")]));
  await open(page, site.url);
  await expect(main(page)).toContainText("could not be saved for offline use: index.html came altered");
  await expect(page.locator("footer")).toContainText("Not saved for offline use");
  site.close();
});
