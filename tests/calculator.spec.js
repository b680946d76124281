import { D1, D2, chart, expect, field, main, open, openCase, press, result, test } from "./site.js";

test("Go to the steps goes there, and does not pull back a user who moves on", async ({ page }) => {
  await page.clock.install();
  await open(page);
  await expect(page.locator("[aria-busy]")).toHaveCount(0);
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 5000));
  await press(page, "Go to the steps");
  await page.clock.runFor(20);
  await expect(page.locator(".step-table").first()).toBeInViewport();
  await page.mouse.move(1000, 600);
  await page.mouse.wheel(0, -20_000);
  await page.waitForFunction(() => scrollY === 0);
  await page.clock.runFor(1000);
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test("every value of Annex D is in its step's table", async ({ page }) => {
  await open(page);
  for (const [name, example, count] of [["Annex D.1", D1, 14], ["Annex D.2", D2, 13]]) {
    await press(page, name);
    await expect(page.locator(".step:not([aria-busy]) .step-table")).toHaveCount(count);
    for (const [step, symbol, digits] of example.expected) {
      const row = page.locator(".step-table").nth(step - 1).locator(`tr:has(> th [data-symbol="${symbol}"]) .result b`);
      await expect(row).toHaveText(new RegExp(`^${digits}(\\.?0*)$`));
    }
  }
});

test("the result follows typing, and goes with bad input", async ({ page }) => {
  await open(page);
  await field(page, "Reduced-current duration").fill("446,0");
  await expect(result(page)).toContainText("26.68");
  for (const [text, message] of [["", "enter a number"], ["abc", "is not a number"], ["-4", "0.208 to 15 kV"], ["13,800", "13800 or 13.8"], ["480", "that is 0.48 kV"]]) {
    await field(page, "System voltage").fill(text);
    await expect(field(page, "System voltage")).toHaveAccessibleDescription(new RegExp(message));
    await expect(field(page, "System voltage")).toHaveValue(text);
    await expect(main(page)).not.toContainText("J/cm²");
  }
  await field(page, "System voltage").fill("4160");
  await page.reload();
  await press(page, "Use 4.16 kV");
  await expect(result(page)).toContainText("26.68");
});

test("a step that is off screen is blank until it has the new figures", async ({ page }) => {
  await open(page);
  const last = page.locator(".step").last();
  await expect(last).toContainText("1704");
  const justAfter = await field(page, "Reduced-current duration").evaluate(async (input) => {
    input.value = "446";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    return [...document.querySelectorAll(".step-table")].at(-1).checkVisibility();
  });
  expect(justAfter).toBe(false);
  await last.scrollIntoViewIfNeeded();
  await expect(last.locator(".step-table")).toBeVisible();
  await expect(last).not.toContainText("1704");
});

test("Back finds an edit that was made just before a link was followed", async ({ page }) => {
  await open(page);
  await field(page, "Reduced-current duration").evaluate(async (input) => {
    input.value = "446";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    document.querySelector("nav a[href='#/learn']").click();
  });
  await expect(main(page)).toContainText("Walk-through");
  await page.goBack();
  await expect(result(page)).toContainText("26.68");
});

test("presets stay editable, and units do not drift", async ({ page }) => {
  await open(page);
  await field(page, "Equipment preset").selectOption("15 kV MCC");
  await expect(field(page, "Enclosure width")).toHaveValue("914.4");
  await field(page, "Conductor gap").fill("151.37");
  const link = await page.evaluate(() => new Promise((resolve) => setTimeout(() => resolve(location.href), 300)));
  await field(page, "US").check();
  await expect(field(page, "Working distance")).toHaveValue("36");
  await field(page, "Metric").check();
  await expect(field(page, "Conductor gap")).toHaveValue("151.37");
  await expect(page).toHaveURL(link);
  await field(page, "US").check();
  await field(page, "Conductor gap").fill("0.75");
  await expect(result(page)).toContainText("cal/cm²");
});

test("links, Back and a damaged link", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openCase(page, D2.case);
  await expect(result(page)).toContainText("53.156");
  await press(page, "Copy link");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await press(page, "Annex D.1");
  await expect(result(page)).toContainText("13.343");
  await page.goBack();
  await expect(result(page)).toContainText("53.156");
  await page.goto(link.slice(0, -12));
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(result(page)).toContainText("No result");
});

test("charts read out, and give their figures as a table", async ({ page }) => {
  await open(page);
  await expect(page.locator("figure .plot")).toHaveCount(4);
  const distance = chart(page, "Energy against distance");
  await distance.locator(".plot").hover();
  await expect(distance.locator(".read-out")).toContainText(/At [\d.]+ mm: Energy [\d.]+ cal/);
  await distance.getByText("Figures as a table").click();
  await expect(distance.locator("tbody tr")).toHaveCount(12);
  await expect(page.locator(".side-view")).toContainText("Boundary at 1704");
});

test("the API never throws, and a misspelt or NaN field is an error", async ({ page }) => {
  await open(page);
  const replies = await page.evaluate(async (good) => {
    const loop = {};
    loop.self = loop;
    const timed = (duration) => ({ ...good, duration: { kind: "fixed", full_ms: 197, ...duration } });
    const many = arcstep.calculateMany([good, timed({ reducd_ms: 9 }), timed({ reduced_ms: NaN }), loop, undefined]);
    const wrong = await Promise.all(Object.values(arcstep).filter((call) => call.length > 0).map((call) => call(Symbol(), 1n)));
    return { one: arcstep.calculate(good), many, wrong: wrong.map((reply) => reply.ok) };
  }, D1.case);
  expect(replies.one.steps).toHaveLength(14);
  expect(replies.many[0]).toEqual({ ...replies.one, steps: undefined });
  expect(replies.many.slice(1).map((reply) => reply.errors[0].field)).toEqual(["duration.reducd_ms", "duration.reduced_ms", "", ""]);
  expect(replies.wrong).toEqual(Array(9).fill(false));
});

test("a refusal offers other methods, and each keeps the others' values", async ({ page }) => {
  await open(page);
  await field(page, "System voltage").fill("34.5");
  await press(page, "Lee");
  await expect(result(page)).toContainText("Lee (superseded)");
  await expect(field(page, "Conductor gap")).toHaveCount(0);
  await field(page, "Method").selectOption("osha-1910-269");
  await press(page, "Use open air");
  await field(page, "Work method").selectOption("live-line-tools");
  await expect(result(page)).toContainText(/at most\s*4\.00/);
  await field(page, "System voltage").fill("4.16");
  await field(page, "Method").selectOption("wilkins");
  await expect(field(page, "Conductor gap")).toHaveValue("104");
  await field(page, "X/R ratio").fill("8");
  await expect(main(page)).toContainText("Current out (A)");
});

test("Compare shows every method, with reasons, curves and the change since 2002", async ({ page }) => {
  await open(page, "#/compare");
  await field(page, "Case from the Ammerman study").selectOption("13.8 kV in open air");
  const rows = page.locator(".outputs table").first().locator("tbody tr");
  await expect(rows).toHaveCount(14);
  await expect(rows.filter({ hasText: "Doughty" })).toContainText("up to 0.6 kV");
  // Lee: 2.142e6 × 13.8 × 20 × 0.2 / 609.6² J/cm².
  await expect(rows.filter({ hasText: "Lee" })).toContainText("76.05");
  await expect(chart(page, "What changed since 2002")).toContainText("2018, HOA");
  await field(page, "Voltage").check();
  await expect(chart(page, "Energy against system voltage")).toContainText("Doughty–Neal");
});
