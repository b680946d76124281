// The same checks in each engine. Playwright drives only its own builds of Firefox and WebKit, so the
// system's are driven through WebDriver BiDi and classic WebDriver.

import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

import puppeteer from "puppeteer-core";

import { findProgram } from "../scripts/site/browsers.js";
import { serve } from "../scripts/site/serve.js";
import { D1, D2, TABLE, expect, test } from "./site.js";

/** Runs in the page. */
async function exercise([d1, d2, table]) {
  const until = async (find) => {
    for (let waited = 0; waited < 600; waited++) {
      if (find()) return find();
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    throw new Error(`Timed out on ${find}`);
  };
  const shows = (words) => until(() => document.querySelector("main")?.textContent.includes(words));
  await until(() => window.arcstep);
  await shows("13.343");
  location.href = arcstep.link(d2);
  await shows("32.449");
  const fraction = await until(() => document.querySelector("mfrac"));
  fraction.scrollIntoView();
  await until(() => fraction.children[0].getBoundingClientRect().bottom < fraction.children[1].getBoundingClientRect().top);

  location.hash = "#/study";
  const [input, files] = [await until(() => document.querySelector("input[type=file]")), new DataTransfer()];
  files.items.add(new File([table], "plant.csv"));
  input.files = files.files;
  input.dispatchEvent(new Event("change", { bubbles: true }));
  (await until(() => document.querySelector("dialog .primary"))).click();
  await shows("12.70");
  await shows("Saved on this device");

  const { study } = await arcstep.importTable(new TextEncoder().encode(table), "plant.csv");
  const { locations } = await arcstep.calculateStudy(study);
  const pdf = await arcstep.labels(study, { stock: "avery-5163" });
  return [arcstep.calculate(d1).energy_j_cm2.toFixed(3), locations[1].energy_j_cm2.toFixed(3), new TextDecoder().decode(pdf.slice(0, 4))];
}

const INPUT = [D1.case, D2.case, String(TABLE)];
const EXPECTED = ["13.343", "53.156", "%PDF"];

test("Chromium", async ({ page }) => {
  await page.goto("./");
  expect(await page.evaluate(exercise, INPUT)).toEqual(EXPECTED);
});

test("Firefox", async ({ site }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findProgram("firefox-esr") });
  try {
    const page = await browser.newPage();
    await page.goto(site);
    expect(await page.evaluate(exercise, INPUT)).toEqual(EXPECTED);
  } finally {
    await browser.close();
  }
});

test("WebKit", async ({ site }) => {
  const free = await serve(Promise.reject);
  free.close();
  const driver = spawn("xvfb-run", ["-a", findProgram("WebKitWebDriver"), `--port=${new URL(free.url).port}`], { detached: true, stdio: "ignore" });
  const send = async (path, body) => (await (await fetch(free.url + path, { method: "POST", body: JSON.stringify(body) })).json()).value;
  try {
    for (let waited = 0; waited < 100 && !(await fetch(`${free.url}status`).catch(() => false)); waited++) await sleep(100);
    const { sessionId } = await send("session", { capabilities: { alwaysMatch: { timeouts: { script: 80_000 } } } });
    await send(`session/${sessionId}/url`, { url: site });
    const script = `(${exercise})(arguments[0]).then(arguments[1], (error) => arguments[1](String(error)))`;
    expect(await send(`session/${sessionId}/execute/async`, { script, args: [INPUT] })).toEqual(EXPECTED);
  } finally {
    process.kill(-driver.pid);
  }
});
