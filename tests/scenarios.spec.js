// One scenario never stands for its location, nor one current for its case.

import { expect, field, follow, main, open, openLocations, press, result, test } from "./site.js";

const clothing = (page) => page.locator(".card", { hasText: "Protective equipment" });

async function openMotorCentre(page) {
  await open(page, "#/study");
  await openLocations(page);
  await field(page, "Location, row 7").click();
  await follow(page, "Open in the calculator");
  await expect(main(page)).toContainText("From the study: MCC-1");
}

test("a row in the calculator shows its location's governing figure, and gives that one's clothing", async ({ page, context }) => {
  await openMotorCentre(page);
  await expect(result(page)).toContainText(/this scenario2\.1\d.*Location: 9\.13/);
  await expect(clothing(page)).toContainText(/MCC-1.*Minimum arc rating9\.2 cal/);
  await field(page, "Instantaneous time").fill("500");
  await field(page, "Short-time delay").fill("500");
  await expect(result(page)).toContainText(/this scenario(21\.\d\d).*Location: \1/);
  await field(page, "Instantaneous time").fill("50");

  await follow(page, "Study");
  await field(page, "Distance, row 8").fill("305");
  await expect(main(page)).toContainText("Saved on this device");
  const governing = await page.locator(".selection dd").first().textContent();
  await follow(page, "Calculator");
  await expect(page.locator(".origin")).toContainText(governing);
  await expect(result(page)).not.toContainText("9.13");
  const later = await context.newPage();
  await open(later);
  await expect(later.locator(".origin")).toContainText(governing);
});

test("without the other scenarios there is no advice", async ({ page, browser }) => {
  await openMotorCentre(page);
  const elsewhere = await (await browser.newContext()).newPage();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await press(page, "Copy link");
  await open(elsewhere, await page.evaluate(() => navigator.clipboard.readText()));
  await expect(main(elsewhere)).toContainText("not on this device");
  await expect(clothing(elsewhere)).toContainText("No advice");
  await press(elsewhere, "Use it as a case of its own");
  await expect(clothing(elsewhere)).toContainText("Minimum arc rating2.2");
  await elsewhere.context().close();
});

test("edits to a row outlast visits to other pages, other rows and a reload", async ({ page }) => {
  await openMotorCentre(page);
  await field(page, "Bolted fault current").fill("26.5");
  await follow(page, "Compare");
  await field(page, "Conductor gap").fill("27");
  await follow(page, "Study");
  await expect(main(page)).toContainText("“MCC-1, process” has edits in the calculator");
  await follow(page, "Steps");
  await expect(main(page)).toContainText("From the study: Service switchgear");
  await follow(page, "Study");
  await page.reload();
  await page.getByRole("link", { name: "Steps" }).nth(6).click();
  await expect(field(page, "Bolted fault current")).toHaveValue("26.5");
  await expect(field(page, "Conductor gap")).toHaveValue("27");
  await follow(page, "Save to the study");
  await expect(field(page, "Gap, row 7")).toHaveValue("27");
  await expect(main(page)).not.toContainText("has edits");

  await follow(page, "Calculator");
  await expect(result(page)).toContainText("Location:");
  await field(page, "Conductor gap").fill("28");
  await follow(page, "Labels");
  await press(page, "Discard the edits");
  await follow(page, "Calculator");
  await expect(field(page, "Conductor gap")).toHaveValue("27");
});

test("the walk-through draws each current's own boundary, and advises on the one that governs", async ({ page }) => {
  const [words, picture] = [page.locator(".swipes"), page.locator(".aside")];
  const step = (number) => page.locator(".step-index button").nth(number - 1).click();
  await open(page, "#/learn/walk-through?step=5");
  await expect(words).toContainText(/Do not choose clothing from this figure\. The reduced current gives more, 3\.19/);
  for (const [number, mm] of [[6, 1606], [7, 1606], [13, 1704], [14, 1704]]) {
    await step(number);
    await expect(picture).toContainText(new RegExp(`Boundary(,| at) ${mm}`));
  }
  await step(12);
  await expect(words).toContainText("Clothing has to be rated for at least this");
});
