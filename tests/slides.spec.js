import { D1, D2, expect, field, goOffline, open, press, test } from "./site.js";

const LOW = { ...D2.case, equipment: "switchgear", x_over_r: 8 };
const LINE = { voltage_kv: 12.47, bolted_current_ka: 10, gap_mm: 152.4, working_distance_mm: 1000, equipment: "open-air", work_method: "rubber-gloves", duration: { kind: "fixed", full_ms: 150 } };
const BREAKER = { kind: "breaker", name: "Main", short_time: { pickup_a: 8000, delay_ms: 200 } };
const sources = [{ kind: "utility", current_ka: 40, devices: [BREAKER] }, { kind: "motor", current_ka: 5, lasts_ms: 83 }];
const supply = { transformer_kva: 1500, impedance_percent: 5.75, transformer_x_over_r: 6, cables: [{ size: "500", length_m: 30, per_phase: 2, metal: "copper", conduit: "steel" }] };

const EXAMPLES = [
  D1.case,
  D2.case,
  { ...D1.case, method: "ieee1584-2018-to-35kv", voltage_kv: 34.5, energy_multiplier: 2 },
  { ...D2.case, duration: { kind: "sources", sources } },
  { ...D2.case, bolted_current_ka: null, supply, duration: { kind: "devices", devices: [BREAKER], cap_ms: 2000 } },
  { ...LOW, method: "ieee1584-2002", tolerances: {} },
  ...["ieee1584-simplified", "wilkins", "doughty-neal", "lee", "nfpa70e-2003-rop"].map((method) => ({ ...LOW, method })),
  ...["dc-max-power", "dc-arc-resistance"].map((method) => ({ ...LINE, method, voltage_kv: 0.5, gap_mm: 25 })),
  ...["osha-1910-269", "arcpro-fit", "duke-fit", "epri-padmount-switch"].map((method) => ({ ...LINE, method })),
];

/** Turns through the deck. For each slide: its title, whatever scrolls or is cut off, and the height of its body text. */
async function measureEachSlide() {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const [count, slides] = [Number(document.querySelector(".counter").textContent.split("/")[1]), []];
  for (let at = 0; at < count; at++) {
    do await frame().then(frame);
    while (document.querySelector(".slide :is([aria-busy], .drawn:empty, .sheet-preview:empty)"));
    const slide = document.querySelector(".slide");
    const isOutside = (part) => {
      const [inner, outer] = [part, part.closest(".panel")].map((one) => one.getBoundingClientRect());
      return inner.width > 0 && (inner.right > outer.right + 4 || inner.bottom > Math.min(outer.bottom, innerHeight) + 4);
    };
    const scrolls = [document.documentElement, ...slide.querySelectorAll(".panel")].filter((one) => one.scrollHeight > one.clientHeight + 1 || one.scrollWidth > one.clientWidth + 1);
    slides.push({
      title: slide.querySelector("h1").textContent,
      cut: [...scrolls, ...[...slide.querySelectorAll("math, p, table, dd, .plot, .label-sheet, button")].filter(isOutside)].map((one) => one.textContent.slice(0, 40)),
      textPx: (parseFloat(getComputedStyle(slide).fontSize) * slide.getBoundingClientRect().width) / slide.offsetWidth,
      hasPicture: slide.querySelector("svg") !== null,
    });
    dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown" }));
  }
  return slides;
}

for (const [width, height, leastPx] of [[1920, 1080, 22], [1024, 768, 15]]) {
  test.describe(`${width} × ${height}, offline`, () => {
    test.use({ viewport: { width, height }, serviceWorkers: "allow" });
    test.beforeEach(({ page }) => goOffline(page));
    const unfit = (slides) => slides.filter((slide) => slide.cut.length > 0 || slide.textPx < leastPx);

    test("every slide of every method fits", async ({ page }) => {
      test.setTimeout(300_000);
      const methods = await field(page, "Method").locator("option:not([hidden])").evaluateAll((all) => all.map((one) => one.value));
      expect(new Set(EXAMPLES.map((one) => one.method))).toEqual(new Set(methods));
      for (const example of EXAMPLES) {
        await page.goto((await page.evaluate((one) => arcstep.link(one), example)).replace("calculator", "learn/walk-through"));
        await field(page, "Presenter mode").check();
        if (example.method !== "osha-1910-269" || (await field(page, "Reveal in turn").count())) await field(page, "Reveal in turn").uncheck();
        const slides = await page.evaluate(measureEachSlide);
        expect([slides[0].title, slides.at(-1).title]).toEqual(["The problem", "The result, and its label"]);
        expect.soft(unfit(slides), example.method).toEqual([]);
        expect.soft(slides.slice(0, -1).filter((slide) => !slide.hasPicture), example.method).toEqual([]);
        await press(page, "End the slides");
      }
    });

    test("every slide of every lesson fits", async ({ page }) => {
      test.slow();
      await page.goto("#/learn/lessons");
      await page.locator(".lesson-list").waitFor();
      for (const address of await page.locator(".lesson-list a").evaluateAll((all) => all.map((one) => one.hash))) {
        await page.goto(address);
        await field(page, "Presenter mode").check();
        expect.soft(unfit(await page.evaluate(measureEachSlide)), address).toEqual([]);
        await press(page, "End the slides");
      }
    });
  });
}

test("an equation comes in turn, and the energy step shows the energy", async ({ page }) => {
  await open(page);
  await press(page, "Annex D.2");
  await page.goto("#/learn/walk-through?step=2");
  await field(page, "Presenter mode").check();
  const [numbers, result] = [".worked .substituted", ".worked .outcome"].map((part) => page.locator(part).first());
  for (const shown of [[false, false], [true, false], [true, true]]) {
    await expect(numbers).toBeVisible({ visible: shown[0] });
    await expect(result).toBeVisible({ visible: shown[1] });
    if (!shown[1]) await page.keyboard.press("PageDown");
  }
  await field(page, "Reveal in turn").uncheck();
  while (!(await page.locator(".slide h1").textContent()).includes("Final incident energy")) await press(page, "Next");
  await expect(page.locator(".beside-it h3")).toContainText("Energy against distance");
  await page.keyboard.press("Escape");
  await expect(page.locator(".swipes h2")).toContainText("Final incident energy");
});
