// An example never passes as the user's data, and the form asks what it cannot know.

import { D2, download, expect, field, follow, main, open, openCase, press, result, test } from "./site.js";

const marked = (page) => page.locator(".number:has(.example-mark) label");

test("a changed example marks what it leaves, and a label or a study waits for the user's word", async ({ page }) => {
  await open(page);
  await expect(result(page)).toContainText("Example: Annex D.1");
  await field(page, "System voltage").fill("0.48");
  await field(page, "Equipment preset").selectOption("Deep low-voltage MCC");
  await expect(marked(page)).toHaveText(["Bolted fault current", "Arc duration", "Reduced-current duration"]);
  await expect(result(page)).toContainText("3 example values");
  await expect(result(page)).not.toContainText("No warnings");
  await field(page, "Bolted fault current").fill("22");
  await page.reload();
  await expect(field(page, "Arc duration")).toHaveAccessibleDescription(/Example value/);
  await expect(main(page)).toContainText("not confirmed: arc duration, reduced-current duration.");

  await follow(page, "Add to a study");
  await expect(main(page)).toContainText(/Are these your equipment’s values\?.*197 ms.*223 ms/);
  await expect(field(page, "Location name")).toHaveCount(0);
  await follow(page, "Labels");
  await expect(main(page)).toContainText("Are these your equipment’s values?");
  await expect(page.getByRole("button", { name: "It was today" })).toHaveCount(0);
  await press(page, "Confirm these values");
  await press(page, "It was today");
  await expect(page.locator(".label-sheet")).toContainText("480 V AC");
  await follow(page, "Calculator");
  await expect(result(page)).toContainText("No warnings");
  await expect(marked(page)).toHaveCount(0);
});

test("an example that was added to a study whole is marked once it is changed there", async ({ page }) => {
  await open(page);
  await follow(page, "Add to a study");
  await expect(main(page)).toContainText("This is the example “Annex D.1”");
  await press(page, "Add");
  await field(page, "Voltage, row 1").fill("13.8");
  await follow(page, "Labels");
  await press(page, "It was today");
  await expect(main(page)).toContainText("gets no label. These are still an example’s values");
});

test("a lesson's case and a published one are marked too", async ({ page }) => {
  await open(page, "#/learn/lessons?lesson=arc");
  await follow(page, "Open in the calculator");
  await expect(result(page)).toContainText("example values");
  await follow(page, "Compare");
  await field(page, "Case from the Ammerman study").selectOption("600 V in a box");
  await follow(page, "Calculator");
  await expect(marked(page).first()).toHaveText("System voltage");
});

test("a new case holds nothing of the last, and Back brings that one back", async ({ page }) => {
  await open(page);
  await field(page, "Devices").check();
  await press(page, "Start a new case");
  await expect(result(page)).toContainText("No result");
  await expect(field(page, "System voltage")).toHaveValue("");
  await expect(page.locator(".picker :checked")).toHaveCount(0);
  await field(page, "Devices").check();
  await field(page, "Typed times").check();
  await expect(field(page, "Arc duration")).toHaveValue("");
  await page.goBack();
  await expect(field(page, "Time dial")).toHaveValue("0.1");
});

test("a made-up device stays marked until its figures change", async ({ page }) => {
  await openCase(page, D2.case);
  await field(page, "Devices").check();
  await expect(field(page, "Pickup tolerance")).toHaveValue("10");
  await field(page, "Name").fill("Feeder relay");
  await press(page, "Confirm these values");
  await expect(main(page)).toContainText("“Feeder relay” has made-up settings");
  await field(page, "Time dial").fill("0.2");
  await expect(result(page)).toContainText("No warnings");
});

test("with the helper, each device is asked its side of the transformer", async ({ page }) => {
  const breaker = { kind: "breaker", name: "Feeder", long_time: { pickup_a: 100, delay_s: 12 }, instantaneous: { pickup_a: 1000, delay_ms: 25 } };
  await openCase(page, { ...D2.case, voltage_kv: 0.208, duration: { kind: "devices", cap_ms: 2000, devices: [breaker] } });
  await expect(field(page, "Side of the transformer")).toHaveCount(0);
  await field(page, "Fault-current helper").check();
  await field(page, "Transformer rating").fill("75");
  await field(page, "Transformer impedance").fill("4");
  await expect(main(page)).toContainText("Which side is this device on?");
  await expect(main(page)).toContainText("which side of the transformer Feeder is on");
  await field(page, "Side of the transformer").selectOption("primary");
  await expect(result(page)).toContainText("To correct");
  // The arc of about 2 kA is under 1,000 A at 480 V, so the breaker waits and the cap applies.
  await field(page, "Voltage at the device").fill("0.48");
  await expect(result(page).locator(".governs")).toContainText("2000 ms");
  await field(page, "Side of the transformer").selectOption("secondary");
  await expect(result(page).locator(".governs")).toContainText("25 ms");
  await expect(main(page)).not.toContainText("which side of the transformer");
});

test("presets follow Annex C, and the card carries its cautions", async ({ page }) => {
  await openCase(page, D2.case);
  const card = page.locator(".card", { hasText: "Protective equipment" });
  await expect(card).not.toContainText("half of their arc rating");
  await field(page, "Equipment preset").selectOption("Deep low-voltage panelboard or switch");
  await expect(page.getByRole("radio", { name: "VCBB" })).toBeChecked();
  await expect(card).toContainText("half of their arc rating");
  await field(page, "Equipment preset").selectOption("Low-voltage switchgear");
  await field(page, "Task").selectOption("Breaker out, stabs exposed");
  await expect(page.getByRole("radio", { name: "HCB" })).toBeChecked();
  await field(page, "Task").selectOption("Racking the breaker");
  await expect(page.getByRole("radio", { name: "VCB", exact: true })).toBeChecked();
  await expect(field(page, "Working distance")).toHaveValue("762");

  await field(page, "System voltage").fill("0.208");
  await field(page, "Bolted fault current").fill("1.5");
  await expect(main(page)).toContainText("less likely to sustain");
  await expect(card).toContainText(/Below 1\.2.*Safety glasses or gogglesHearing protection/);
});

test("an example's value that a DC method hides goes into no study", async ({ page }) => {
  await open(page);
  await field(page, "Method").selectOption("dc-max-power");
  await field(page, "System voltage").fill("480 VAC");
  await expect(result(page)).toContainText("No result");
  await expect(field(page, "System voltage")).toHaveAccessibleDescription(/AC/);
  await field(page, "System voltage").fill("250 V");
  await press(page, "Use 3");
  await follow(page, "Add to a study");
  await press(page, "Confirm these values");
  await field(page, "Location name").fill("Battery");
  await page.getByRole("button", { name: /^Add/ }).first().click();
  expect(String(await download(page, "Save as a file"))).not.toContain("reduced_ms");
  await follow(page, "Labels and report");
  await follow(page, "Report");
  await expect(page.locator(".the-summary")).toContainText("Battery");
  await expect(main(page)).not.toContainText(/223\sms/);
});

test.describe("in a German browser", () => {
  test.use({ locale: "de-DE" });

  test("a point before three digits is asked about", async ({ page }) => {
    await openCase(page, D2.case);
    for (const [label, typed, thousands] of [["Arc duration", "1.000", "1000"], ["Working distance", "1.200", "1200"]]) {
      await field(page, label).fill(typed);
      await expect(result(page)).toContainText("No result");
      await expect(field(page, label)).toHaveAccessibleDescription(new RegExp(`could mean.*${thousands}`));
      await field(page, label).fill(thousands);
      await expect(result(page)).toContainText("cal/cm²");
    }
  });
});
