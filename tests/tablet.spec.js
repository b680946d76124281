// The electrician's tasks, by touch and with no network.

import { readFileSync } from "node:fs";

import { textOf } from "./pdf.js";
import { D1, chooseFile, download, expect, field, goOffline, main, open, result, test } from "./site.js";

const STUDY = readFileSync("calc/tests/samples/study-v1-scenarios.json");
const tap = (page, name) => page.getByRole("link", { name }).first().tap();
const verdict = (page) => page.locator(".verdict");

for (const [width, height] of [[390, 844], [820, 1180]]) {
  test.describe(`${width} × ${height}, offline`, () => {
    test.use({ viewport: { width, height }, hasTouch: true, serviceWorkers: "allow", locale: "en-US" });
    test.beforeEach(({ page }) => goOffline(page));

    test("a card is found by name or on the one-line, fits the first screen, and fills in a permit", async ({ page }) => {
      await tap(page, "Study");
      await page.getByRole("button", { name: "Sample plant" }).tap();
      await tap(page, "Field");
      await field(page, "Equipment name").fill("mcc 1");
      await expect(page.locator(".equipment a")).toHaveCount(1);
      await tap(page, /MCC-1/);
      for (const part of await page.locator(".verdict, .garments li, .distances dd").all()) await expect(part).toBeInViewport({ ratio: 1 });
      await expect(page.locator(".distances")).toContainText(/Rubber glove class00Limited approach3\sft\s6\sin/);
      await expect(main(page).locator("input, select, textarea")).toHaveCount(0);

      await tap(page, "Other equipment");
      await tap(page, "On the one-line");
      await page.locator(".part", { hasText: "Main switchboard" }).getByText("cal/cm²").first().tap();
      await expect(main(page)).toContainText(/Main switchboard.*Arc-rated hood.*Maintenance switch.*Line side.*Cleared by.*Warnings/);
      const energy = await verdict(page).locator("b").textContent();
      await tap(page, "Work permit and briefing");
      await page.locator(".permit").first().waitFor();
      const pages = textOf(await page.pdf({ format: "Letter" })).split("\f").slice(0, -1);
      expect(pages).toEqual([expect.stringMatching(/work permit: Main switchboard[^]*Approved by/), expect.stringContaining("Job briefing")]);
      pages.forEach((text) => expect(text).toContain(energy));
      await tap(page, "Back to the card");
      await tap(page, "See the steps");
      await expect(page.getByRole("heading", { name: "Steps", exact: true })).toBeInViewport();
    });

    test("a nameplate leads to a card in twelve taps at most", async ({ page }) => {
      await tap(page, "Field");
      const longest = ["From a nameplate", "Panelboard", "208 V", "150 kVA", "4 to 5", "Molded-case", "Before the transformer", "480 V", "225 A", "4/0 AWG", "25 to 50", "2 a phase"];
      for (const name of longest) await tap(page, new RegExp(`^${name}`));
      await expect(verdict(page)).toContainText("A worst-case estimate, not a study.");
      await expect(page.locator(".assumed li")).toHaveCount(8);
      await tap(page, "See the steps");
      await expect(result(page)).toContainText("example values");

      await page.goto("#/field/nameplate?equipment=mcc&voltage=480");
      await field(page, "Another size (kVA)").fill("big");
      await page.getByRole("button", { name: "Next" }).tap();
      await expect(page.getByRole("alert")).toContainText("Another size: “big”");
      for (const name of ["1000 kVA", "Not known", "Not known", "Not known"]) {
        const asked = await page.locator("h1").textContent();
        await page.locator(".options").getByRole("link", { name }).tap();
        await expect(page.locator("h1")).not.toHaveText(asked);
      }
      await expect(verdict(page)).toContainText("The device is not known, so it uses the 2 s cap.");
      await expect(page.locator(".distances dd").last()).toBeInViewport({ ratio: 1 });
    });

    test("the category method checks each limit, and its label has no energy", async ({ page }) => {
      await tap(page, "Field");
      await tap(page, /By PPE category/);
      await field(page, "Equipment").selectOption("mcc");
      for (const [label, text] of Object.entries({ "Voltage (V)": "480", "Maximum fault current (kA)": "43", "Clearing time (s)": "0.3", "Working distance (in)": "18" })) {
        await field(page, label).fill(text);
      }
      await expect(main(page)).toContainText("does not apply");
      await expect(page.locator(".outside")).toHaveText([/0\.3 s/, /43 kA/]);
      await field(page, "Maximum fault current (kA)").fill("42");
      await expect(main(page)).toContainText(/PPE category 4Minimum arc rating 40\scal.*Arc-flash boundary14\sft/);
      await page.getByText("Make a category label").tap();
      await field(page, "Equipment name").fill("MCC-7");
      await field(page, "Assessment date").fill("2026-03-01");
      const label = textOf(await download(page, "Download PDF"));
      expect(label).toMatch(/MCC-7[^]*PPE category[^]*14 ft \(4\.30 m\)/);
      expect(label).not.toMatch(/incident/i);
    });

    test("a study arrives as a file, is shared on, and the tablet reopens on its search", async ({ page, context }) => {
      await tap(page, "Field");
      await chooseFile(page, "Name,Voltage\n", "buses.csv");
      await expect(page.getByRole("alert")).toContainText("buses.csv: This is not a study file");
      await chooseFile(page, STUDY, "works.arcstep.txt");
      await expect(page.locator(".equipment a")).toHaveCount(7);
      // As Chrome does: it says yes to any file, then refuses JSON, and allows one try to a tap.
      await page.evaluate(() => Object.assign(navigator, {
        canShare: () => true,
        async share({ files }) {
          window.tries = (window.tries ?? 0) + 1;
          if (window.tries > 1 || files[0].type !== "text/plain") throw new DOMException("Permission denied", "NotAllowedError");
          window.shared = await files[0].text();
        },
      }));
      await page.getByRole("button", { name: "Share the study" }).tap();
      await expect.poll(() => page.evaluate(() => window.shared && JSON.parse(window.shared).locations)).toEqual(JSON.parse(STUDY).locations);
      await expect(main(page)).toContainText("Saved on this device");
      await page.close({ runBeforeUnload: true });
      const again = await context.newPage();
      await open(again);
      await expect(again.locator(".equipment a")).toHaveCount(7);
    });
  });
}

test.describe("the installed app", () => {
  test.use({ serviceWorkers: "allow" });

  test("takes a file that is shared to it, once the user says so", async ({ page }) => {
    await goOffline(page);
    const landing = await page.evaluate(async (text) => {
      const address = new URL("assets/manifest.webmanifest", location.href);
      const { action, params } = (await (await fetch(address)).json()).share_target;
      const body = new FormData();
      body.set(params.files[0].name, new File([text], "works.txt"));
      return (await fetch(new URL(action, address), { method: "POST", body })).redirected;
    }, String(STUDY));
    expect(landing).toBe(true);
    await page.goto("#/field");
    await expect(main(page)).toContainText("was shared with ArcStep");
    await expect(page.locator(".equipment a")).toHaveCount(0);
    await page.getByRole("button", { name: "Open it" }).click();
    await expect(page.locator(".equipment a")).toHaveCount(7);
  });

  test("opens a file that it is launched with", async ({ page }) => {
    await page.addInitScript((text) => {
      const files = [{ getFile: async () => new File([text], "works.json") }];
      Object.defineProperty(window, "launchQueue", { value: { setConsumer: (consume) => consume({ files }) } });
    }, String(STUDY));
    await open(page, "#/field");
    await expect(page.locator(".equipment a")).toHaveCount(7);
  });
});

test("a code that was printed before there were cards still opens its case", async ({ page }) => {
  await open(page, `#/calculator?case=${readFileSync("calc/tests/samples/link-v1.txt", "utf8").trim()}`);
  await expect(result(page)).toContainText("cal/cm²");
  await page.goto((await page.evaluate((one) => arcstep.link(one), D1.case)).replace("calculator", "field").slice(0, -1));
  await expect(page.getByRole("alert")).toContainText("This link is damaged");
});

test.describe("in a US locale", () => {
  test.use({ locale: "en-US" });

  test("lengths are in inches, to a hundredth, until the user chooses otherwise", async ({ page }) => {
    await open(page);
    await expect(field(page, "Conductor gap")).toHaveValue("4.09");
    await field(page, "Metric").check();
    await page.reload();
    await expect(field(page, "Conductor gap")).toHaveValue("104");
  });
});
