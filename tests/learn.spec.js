import { readFileSync } from "node:fs";

import { expect, field, follow, main, open, press, test } from "./site.js";

test("a whole walk-through by keyboard", async ({ page }) => {
  await open(page, "#/learn");
  await follow(page, "Walk-through");
  await expect(page.locator(".lit").first()).toContainText("VCB, 600 V");
  for (let step = 1; step <= 14; step++) {
    await expect(page.locator(".swipes h2")).toContainText(`Step ${step} of 14`);
    await page.keyboard.press(step % 2 ? "ArrowRight" : "PageDown");
  }
  await page.reload();
  await page.locator('.equation [data-symbol="AFB_600"]').first().click();
  await expect(page.locator(".meaning")).toContainText("boundary at an anchor voltage");
  await press(page, "From step 13");
  await expect(page).toHaveURL(/step=13/);

  await field(page, "Pin this case").check();
  await page.getByText("Change an input").click();
  await field(page, "Arc duration").fill("216.7");
  await expect(page.locator(".step-index small").nth(0)).toHaveText("same");
  await expect(page.locator(".step-index small").nth(4)).toHaveText("+10%");
});

test("every lesson has an aim, a prediction, an experiment that responds and questions, and no warning", async ({ page }) => {
  await open(page, "#/learn/lessons");
  await follow(page, "What an arc flash is");
  for (let lesson = 1; lesson <= 14; lesson++) {
    await expect(page.locator("h1")).toContainText(`${lesson}. `);
    await expect(page.locator(".aim")).toBeVisible();
    const [prediction, ...checks] = await page.locator(".pick").all();
    await prediction.getByRole("button").first().click();
    await expect(prediction).toContainText("Now try it");
    const shown = page.locator(".cases, .diagram, .goals").first();
    await page.locator(".plot, .label-sheet, .notice.fault, .diagram").first().waitFor();
    const before = await shown.textContent();
    await page.getByRole("slider").first().press([5, 6, 12, 14].includes(lesson) ? "Home" : "End");
    await expect(lesson === 13 ? page.locator(".plot") : shown).not.toHaveText(before);
    await expect(prediction).toContainText("s you predicted.");
    await expect(main(page).locator(".warnings")).toHaveCount(0);
    await expect(main(page)).not.toContainText("⚠");
    expect([2, 3]).toContain(checks.length);
    for (const option of await checks[0].getByRole("button").all()) await option.click();
    await expect(checks[0].locator(".right")).toHaveCount(1);
    if (lesson < 14) await follow(page, "Next lesson");
  }
});

test("the challenge is marked, and the replay names who clears the fault", async ({ page }) => {
  await open(page, "#/learn/lessons?lesson=challenge");
  await expect(page.locator(".goals")).toContainText("No device beats");
  for (const slider of await page.getByRole("slider").all()) await slider.press("Home");
  await expect(page.locator(".goals")).toContainText(/(?<!No device) beats/);
  await expect(main(page)).not.toContainText("Challenge met");
  await field(page, "Main’s short-time delay").fill("100");
  await field(page, "Relay’s delay").fill("200");
  await expect(main(page)).toContainText("Challenge met");
  await page.goto("#/learn/lessons?lesson=who-clears");
  await field(page, "Time since the fault began").press("End");
  await expect(page.locator(".commentary")).toContainText("Ended by: Feeder");
});

test("each problem of judgement names the slip", async ({ page }) => {
  await open(page, "#/learn/practice?seed=7");
  for (const kind of ["electrodes", "scenarios", "clothing", "error"]) {
    await field(page, "Kind of problem").selectOption(kind);
    await expect(page).toHaveURL(new RegExp(`kind=${kind}`));
    await expect(page.locator(".pick .right")).toHaveCount(0);
    for (const option of await page.locator(".pick button").all()) {
      await option.click();
      await expect(page.locator(".pick p")).toHaveText(/^(Right\. .{20}|Not yet\. (That|Another|Above) )/);
    }
    await expect(page.locator(".pick .right")).toHaveCount(1);
  }
  await field(page, "Kind of problem").selectOption("curve");
  await page.getByLabel("How long does the arc last").fill("9999");
  await press(page, "Check");
  await expect(main(page)).toContainText("Not yet");
  await press(page, "Show the answer");
  await expect(main(page)).toContainText("the curve gives");
});

test.describe(() => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("a whole problem by touch", async ({ page }) => {
    await open(page, "#/learn/practice?seed=1584");
    const outcome = await page.evaluate((one) => arcstep.calculate(one), JSON.parse(readFileSync("calc/tests/samples/problem-1584.json")));
    const tap = (name) => page.getByRole("button", { name, exact: true }).tap();
    const answer = async (text) => {
      await page.getByLabel("Your answer").fill(String(text));
      await tap("Check");
    };
    await answer("dunno");
    await expect(main(page)).toContainText("did not count as a try");
    await answer(1);
    await expect(main(page)).toContainText("try 1");
    for (const name of ["Hint", "Hint", "Show the answer"]) await tap(name);
    await page.reload();

    const worked = outcome.steps.filter((step) => step.rows.some((row) => /<mo[^>]*>[^=]|mfrac/.test(row.equation)));
    for (const [index, step] of [...worked.entries()].slice(1)) {
      await expect(main(page)).toContainText(`Question ${index + 1} of`);
      await answer(step.rows.findLast((row) => row.symbol !== "T").value.toPrecision(4));
    }
    await answer(outcome.energy_j_cm2);
    await expect(main(page)).toContainText("mixes up joules and calories");
    await answer((outcome.energy_j_cm2 / 4.184).toFixed(2));
    await expect(main(page)).toContainText(`You found ${worked.length} of the ${worked.length + 1}`);
  });

  test("the reply to an answer is in view in its first frame, so that nothing moves under the next tap", async ({ page }) => {
    await page.clock.install();
    await open(page, "#/learn/practice?seed=1584");
    await page.getByLabel("Your answer").fill("dunno");
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 5000));
    await page.getByLabel("Your answer").evaluate((box) => box.form.scrollIntoView({ block: "end" }));
    await page.getByRole("button", { name: "Check", exact: true }).tap();
    await expect(page.locator(".feedback")).toContainText("did not count as a try");
    await page.clock.runFor(20);
    const firstFrame = await page.evaluate(() => scrollY);
    await expect(page.locator(".feedback")).toBeInViewport({ ratio: 0.99 });
    await page.clock.runFor(1000);
    expect(await page.evaluate(() => scrollY)).toBe(firstFrame);
  });

  test("a swipe turns the step", async ({ page }) => {
    await open(page, "#/learn/walk-through");
    await page.locator(".swipes h2").dispatchEvent("pointerdown", { pointerType: "touch", clientX: 300, clientY: 300 });
    await page.locator(".swipes h2").dispatchEvent("pointerup", { pointerType: "touch", clientX: 100, clientY: 310 });
    await expect(page.locator(".swipes h2")).toContainText("Step 2 of");
  });
});

test("a worksheet has blanks and a key, and a damaged link a message", async ({ page }) => {
  await open(page, "#/learn/worksheet?seed=1584");
  await expect(page.locator(".blank").first()).toBeVisible();
  await follow(page, "Answer key");
  await expect(page.locator("h1")).toContainText("Answer key");
  await expect(page.locator(".blank")).toHaveCount(0);
  for (const address of ["practice?seed=x", "walk-through?case=1.AA.00", "lessons?lesson=none", "nowhere"]) {
    await page.goto(`#/learn/${address}`);
    await expect(page.getByRole("alert")).toContainText("damaged");
    await expect(page.getByRole("link", { name: "Glossary" })).toBeVisible();
  }
});
