import { readFileSync } from "node:fs";

import { poppler, textOf } from "./pdf.js";
import { expect, field, follow, main, open, press, test } from "./site.js";

const summary = (page) => page.locator(".the-summary");

async function openReport(page) {
  await follow(page, "Labels");
  await follow(page, "Report");
  await summary(page).waitFor();
}

async function findRemedies(page, target) {
  await follow(page, "Study");
  await follow(page, "Checks and remedies");
  await field(page, "Target energy (cal/cm²)").fill(target);
  await press(page, "Find remedies");
}

test.beforeEach(async ({ page }) => {
  await open(page, "#/study");
  await press(page, "Sample plant");
  await page.getByText("Ranked by energy").waitFor();
});

test("the sample plant's report is whole, on Letter and on A4", async ({ page }) => {
  await openReport(page);
  await field(page, "Client").fill("<b>Acme</b> & Sons");
  await field(page, "Firm").fill("Ohm Consulting");
  await field(page, "Choose a logo").setInputFiles({ name: "logo.png", mimeType: "image/png", buffer: Buffer.from("no picture") });
  await expect(page.getByRole("alert")).toContainText("logo.png is not a picture");
  await field(page, "Choose a logo").setInputFiles("web/assets/icon-512.png");
  await expect(page.getByAltText("Logo")).toHaveJSProperty("naturalHeight", 300);
  for (const format of ["Letter", "A4"]) {
    const pdf = await page.pdf({ format });
    const pages = textOf(pdf).split("\f").slice(0, -1);
    expect(pages[0]).toMatch(/Ohm Consulting[^]*Sample plant[^]*<b>Acme<\/b> & Sons[^]*Approved by/);
    expect(String(poppler("pdfimages", ["-list", "-l", "1", "-"], pdf))).toContain("image");
    expect(pages[1]).toContain("Contents");
    expect(pages[2]).toMatch(/1\. Summary[^]*Findings[^]*Chosen remedies/);
    expect(pages[3]).toMatch(/^2\. Scope, method and assumptions/);
    pages.slice(1).forEach((text, index) => expect(text).toContain(`page ${index + 2} of ${pages.length}`));
    expect(pages.join("")).toMatch(/3\. One-line[^]*4\. Fault currents[^]*5\. Device settings[^]*6\. Results[^]*8\. Coordination/);
    expect(pages.join("")).not.toMatch(/\byours?\b|\byou\b|and \d+ more|\b(Edit|Enter|Choose|Touch|Tap|Check) /i);
  }
  await field(page, "Coordination").uncheck();
  await follow(page, "Study");
  await expect(main(page)).toContainText("Saved on this device");
  await openReport(page);
  await page.reload();
  await expect(page.locator(".the-contents")).toContainText("ChecksThe worst cases");
  await expect(page.locator(".the-coordination")).toHaveCount(0);
});

test("chosen remedies, and the changes since a kept revision, are in the report", async ({ page }) => {
  await openReport(page);
  await field(page, "Revision").fill("A");
  await press(page, "Keep this revision");
  await expect(page.locator(".the-changes")).toContainText("No result has changed.");

  await findRemedies(page, "8");
  await field(page, "Propose it in the report").first().check();
  await openReport(page);
  await expect(summary(page)).toContainText(/From 63\.19.* to .*The line side stays.*Proposed, and not in these results/);

  await findRemedies(page, "20");
  await page.getByRole("button", { name: "Apply" }).last().click();
  await openReport(page);
  await expect(summary(page)).toContainText(/not calculated for the plant as it now stands.*Included in these results/);
  await expect(page.locator(".the-changes")).toContainText(/Earlier revisionA.*ItemBeforeNow/);

  const buffer = readFileSync("calc/tests/samples/study-v1.json");
  await field(page, "Compare with a study file").setInputFiles({ name: "old.json", mimeType: "application/json", buffer });
  await expect(page.locator(".the-changes").getByRole("row", { name: /^Main switchboard – \d/ })).toHaveCount(1);
  await press(page, "Leave it out");
  await expect(main(page)).not.toContainText("Proposed, and not");
});
