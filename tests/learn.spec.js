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

test("every lesson's experiment responds", async ({ page }) => {
  await open(page, "#/learn/lessons");
  await follow(page, "What an arc flash is");
  for (let lesson = 1; lesson <= 10; lesson++) {
    await expect(page.locator("h1")).toContainText(`${lesson}. `);
    await expect(page.locator(".plot, .label-sheet, .notice.fault").first()).toBeVisible();
    const before = await page.locator(".cases").textContent();
    await page.getByRole("slider").first().press(lesson === 6 || lesson === 5 ? "Home" : "End");
    await expect(page.locator(".cases")).not.toHaveText(before);
    if (lesson < 10) await follow(page, "Next lesson");
  }
  await expect(main(page)).toContainText("Withdrawn");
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
