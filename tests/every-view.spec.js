import AxeBuilder from "@axe-core/playwright";

import { TABLE, chooseFile, expect, field, follow, importStudy, open, openLocations, press, result, test } from "./site.js";

const PAGES = {
  calculator: async (page) => {
    await press(page, "A missed trip");
    await field(page, "Worst-case search").check();
  },
  "calculator?": (page) => press(page, "Annex D.1"),
  compare: () => {},
  study: async (page) => {
    await press(page, "Sample plant");
    await page.getByText("cal/cm²").first().waitFor();
  },
  "study/one-line?bus=2": (page) => press(page, "Replay the fault"),
  "study/one-line/coordination?bus=3": (page) => page.locator(".plot").waitFor(),
  "study/one-line/remedies": async (page) => {
    await field(page, "Target energy (cal/cm²)").fill("8");
    await press(page, "Find remedies");
    await page.locator(".remedies").first().waitFor();
  },
  "study/one-line/coordination?library": async (page) => {
    await press(page, "Choose from the library");
    await field(page, "Trace").check();
    await page.getByRole("dialog").locator("[type=file]").setInputFiles("web/assets/icon-512.png");
    await page.locator(".picture").click();
  },
  "study/one-line?bus=1": (page) => press(page, "Add feeder"),
  "study/one-line/missing": () => {},
  "study/one-line/print": (page) => page.locator(".drawing-sheet").first().waitFor(),
  "study/one-line/data-sheet": () => {},
  "labels/report?plant": (page) => page.locator(".the-locations").waitFor(),
  "field/one-line": (page) => page.locator(".diagram").waitFor(),
  field: (page) => page.locator(".equipment a").first().waitFor(),
  "field?card-of-a-bus": (page) => page.getByRole("link", { name: /Main switchboard/ }).click(),
  "field?permit": async (page) => {
    await page.getByRole("link", { name: /Main switchboard/ }).click();
    await follow(page, "Work permit and briefing");
    await page.locator(".permit").first().waitFor();
  },
  "field/nameplate?equipment=mcc&voltage=480": () => {},
  "field/nameplate?equipment=mcc&voltage=480&transformer=1000&impedance=5-6&device=unknown&cable=unknown": () => {},
  "field/category": async (page) => {
    await field(page, "Equipment").selectOption("mcc");
    for (const [index, text] of ["480", "42", "0.3", "455"].entries()) await page.locator(".level input").nth(index).fill(text);
    await page.getByText("Make a category label").click();
  },
  "study/second-opinion": async (page) => {
    await importStudy(page, String(TABLE).trim().split("\n").map((line, row) => `${line},${row ? 9 : "Incident energy (cal/cm2)"}`).join("\n"));
    await page.locator(".differences").waitFor();
  },
  "study?locations": async (page) => {
    await openLocations(page);
    await field(page, "Gap, row 2").fill("x");
  },
  "study?": async (page) => {
    await chooseFile(page, String(TABLE).replace("Voltage (kV)", "Voltage"));
    await page.getByRole("dialog").waitFor();
  },
  labels: async (page) => {
    await press(page, "It was today");
    await page.locator(".label-sheet").waitFor();
  },
  "labels/report": () => {},
  learn: () => {},
  "learn/walk-through?step=4": () => {},
  "learn/lessons?lesson=methods": () => {},
  "learn/practice?seed=7": () => {},
  "learn/worksheet?seed=7": () => {},
  "learn/lessons?lesson=who-clears": () => {},
  "learn/lessons?lesson=challenge": (page) => page.locator(".pick button").last().click(),
  "learn/practice?seed=7&kind=curve": () => {},
  "learn/practice?seed=7&kind=error": (page) => page.locator(".pick button").first().click(),
  "learn/classroom": async (page) => {
    await field(page, "Distance and time").check();
    await field(page, "Title").fill("Week 1");
  },
  "learn/classroom?tally": async (page) => {
    await press(page, "Make the link");
    await page.getByLabel("Hand-ins").fill("AS1.x");
  },
  "learn/classroom?student": async (page) => {
    await press(page, "Make the link");
    await follow(page, "See it as a student");
    await field(page, "Your name").fill("Ann");
  },
  "learn/test-bay": () => {},
  "learn/glossary": () => {},
  check: () => {},
};

/** Whatever sticks out of the page, an equation out of its cell, or a label out of its chart. */
function clipped() {
  document.querySelectorAll(".step").forEach((step) => (step.style.contentVisibility = "visible"));
  const outside = (selector, around) =>
    [...document.querySelectorAll(selector)].filter((element) => {
      const [inner, outer] = [element, element.closest(around)].map((one) => one.getBoundingClientRect());
      return inner.width > 0 && (inner.left < outer.left - 2 || inner.right > outer.right + 2);
    });
  const sideways = document.documentElement.scrollWidth > innerWidth ? ["the page"] : [];
  return [...sideways, ...[...outside(".line math", ".step"), ...outside(".plot text", ".plot"), ...outside(".cases", ".card, .strip")].map((one) => one.textContent)];
}

/** Controls under 44 px. A link within a sentence is exempt, and a tick or a file chooser counts with its label. */
function smallTargets() {
  const controls = [...document.querySelectorAll("button, select, input, textarea, summary, a:not(p a, .entry-point a)")];
  const isSmall = (control) => {
    const { width, height } = (control.closest("label") ?? control).getBoundingClientRect();
    return control.checkVisibility() && Math.min(width, height) < 43.5;
  };
  return controls.filter(isSmall).map((control) => control.outerHTML.slice(0, 120));
}

// Axe leaves out its rule for WCAG 2.2 unless asked.
const audit = (page) => new AxeBuilder({ page }).options({ rules: { "target-size": { enabled: true } } }).analyze();

for (const [width, height] of [[1180, 820], [820, 1180], [390, 844]]) {
  for (const colorScheme of ["light", "dark"]) {
    test.describe(`${width} × ${height}, ${colorScheme}`, () => {
      test.use({ viewport: { width, height }, colorScheme, hasTouch: true });

      test("nothing is clipped or too small, and axe finds nothing", async ({ page }, testInfo) => {
        test.setTimeout(400_000);
        for (const [address, prepare] of Object.entries(PAGES)) {
          await open(page, `#/${address}`);
          await page.locator("h1").first().waitFor({ state: "attached" });
          await prepare(page);
          await expect(page.locator("[aria-busy]")).toHaveCount(0);
          await page.evaluate(() => document.fonts.ready.then(() => scrollTo(0, 0)));
          await page.screenshot({ path: testInfo.outputPath(`${address.replace(/\W/g, "-")}.png`) });
          expect.soft(await page.evaluate(clipped), address).toEqual([]);
          await expect.soft(page.locator("header :checked, footer :checked"), address).toHaveCount(3);
          expect.soft(await page.evaluate(smallTargets), address).toEqual([]);
          const { violations } = await audit(page);
          expect.soft(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`), address).toEqual([]);
        }
      });
    });
  }
}

/** Whether the control with the focus is on screen with nothing over it. */
function focusIsInSight() {
  const control = document.activeElement.closest("label") ?? document.activeElement;
  const { left, top, width, height } = control.getClientRects()[0];
  return control.contains(document.elementFromPoint(left + Math.min(width, 40) / 2, top + Math.min(height, 40) / 2));
}

// The page asks the browser to shrink it for the keyboard, so a lower window stands in for one.
for (const [width, height, keyboard] of [[1180, 820, 400], [820, 1180, 340], [390, 844, 340]]) {
  test(`at ${width} × ${height}, a keyboard hides neither the field nor the result`, async ({ page }) => {
    await open(page);
    for (const label of ["System voltage", "Enclosure depth", "Reduced-current duration", "Target energy"]) {
      await page.setViewportSize({ width, height });
      await field(page, label).evaluate((input) => input.scrollIntoView({ block: "end" }));
      await field(page, label).focus();
      await page.setViewportSize({ width, height: height - keyboard });
      await expect.poll(() => page.evaluate(focusIsInSight), label).toBe(true);
      await expect(result(page)).toBeInViewport({ ratio: 0.9 });
    }
  });
}

for (const [width, height] of [[1180, 820], [390, 844]]) {
  test(`at ${width} × ${height}, Tab reaches every control in sight, on every page`, async ({ page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    for (const address of ["calculator", "compare", "study", "labels", "learn/walk-through", "learn/practice?seed=7"]) {
      await open(page, `#/${address}`);
      await page.reload();
      await page.locator("h1").first().waitFor({ state: "attached" });
      await expect(page.locator("[aria-busy]")).toHaveCount(0);
      for (let stop = 0; stop < 120 && !(await page.evaluate(() => document.activeElement.closest("footer"))); stop++) {
        await page.keyboard.press("Tab");
        await expect.poll(() => page.evaluate(focusIsInSight), `${address}, stop ${stop}`).toBe(true);
      }
      await expect(page.getByRole("link", { name: "Check this copy" }), address).toBeFocused();
    }
  });
}

test("on a phone, a tap on the result leads to its warnings", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(page);
  await press(page, "A missed trip");
  await result(page).getByText(/\d warnings/).click();
  await expect(page.getByText("has made-up settings")).toBeInViewport();
});

test("a case is changed by keys alone, and the new result is announced", async ({ page }) => {
  await open(page);
  await page.getByRole("button", { name: "Annex D.1" }).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  const announced = result(page).getByRole("status");
  await expect(announced).toContainText("53.156");
  await page.getByRole("radio", { name: "VCB", exact: true }).focus();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("radio", { name: "VCBB" })).toBeChecked();
  await expect(announced).not.toContainText("53.156");
  await field(page, "Conductor gap").press("x");
  await expect(announced).toContainText("To correct: Conductor gap");
});
