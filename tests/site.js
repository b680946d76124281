// What the browser tests share. The site is served from a sub-folder, as a static host might.

import { readFileSync } from "node:fs";

import { test as base, expect } from "@playwright/test";

import { fromFolder, serve } from "../scripts/site/serve.js";

export { expect };
export const DIST = process.env.ARCSTEP_DIST ?? "dist";
export const [D1, D2] = JSON.parse(readFileSync("calc/data/published-examples.json"));
export const TABLE = readFileSync("tests/data/annex-d.csv");

export async function host(read = fromFolder(DIST)) {
  const { url, close } = await serve((path) => (path.startsWith("/tools/arc/") ? read(path.slice(10)) : Promise.reject()));
  return { url: `${url}tools/arc/`, close };
}

export const test = base.extend({
  // Playwright reads a fixture's needs from this pattern, so it must be there even when empty.
  // eslint-disable-next-line no-empty-pattern
  site: [async ({}, use) => {
    const site = await host();
    await use(site.url);
    site.close();
  }, { scope: "worker" }],
  baseURL: ({ site }, use) => use(site),

  // Every test fails on an uncaught error, a breach of the content security policy, or a request to another origin.
  faults: [async ({ context }, use) => {
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => /Content Security Policy|panicked/.test(message.text()) && faults.push(message.text()));
    context.on("request", (request) => /^(http:\/\/127\.0\.0\.1:|blob:|data:|file:)/.test(request.url()) || faults.push(request.url()));
    await use(faults);
    expect(faults).toEqual([]);
  }, { auto: true }],
});

export async function open(page, address = "") {
  await page.goto(address || "./");
  // The footer and the calculator's form come a frame after the first result.
  await page.waitForFunction(() => window.arcstep && document.querySelector("footer"));
}

export async function openCase(page, arcCase) {
  await open(page);
  await page.goto(await page.evaluate((one) => arcstep.link(one), arcCase));
}

export const field = (page, label) => page.getByLabel(label, { exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
export const follow = (page, name) => page.getByRole("link", { name, exact: true }).first().click();
export const result = (page) => page.locator(".strip");
export const main = (page) => page.locator("main");
export const chart = (page, title) => page.locator("figure", { hasText: title });

export async function chooseFile(page, buffer, name = "plant.csv") {
  await page.locator("input[type=file]").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(buffer) });
}

/** A study of hand-entered locations with several scenarios each, as the first release saved it. */
export const openLocations = (page) => chooseFile(page, readFileSync("calc/tests/samples/study-v1-scenarios.json"), "study.json");

export async function importStudy(page, buffer = TABLE) {
  await chooseFile(page, buffer);
  await press(page, "Open as a new study");
}

export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFileSync(await file.path());
}

/** Stores the site, and cuts the network. The test has to allow service workers. */
export async function goOffline(page) {
  await open(page);
  await expect(page.locator("footer")).toContainText("Ready for offline use");
  await page.context().setOffline(true);
  await page.reload();
}
