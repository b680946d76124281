import { D2, chart, expect, field, main, open, openCase, press, result, test } from "./site.js";

test("devices set the duration, with a cap and a time-current chart", async ({ page }) => {
  await open(page);
  await field(page, "Devices").check();
  await expect(field(page, "Time cap")).toHaveValue("2000");
  await field(page, "Pickup tolerance").fill("0");
  // Held at M = 20: 0.1 × 0.14 / (20^0.02 − 1) s, plus 83 ms.
  await expect(result(page)).toContainText("309.7");
  await expect(chart(page, "Time-current curves")).toContainText("Generic example relay");
  await field(page, "Set by CT ratio and tap").check();
  for (const [label, value] of [["CT primary", "4000"], ["CT secondary", "5"], ["Tap", "20"]]) await field(page, label).fill(value);
  await expect(main(page)).toContainText("capped at 2000 ms");
  await field(page, "Time cap").fill("");
  await expect(main(page)).toContainText("nothing clears");

  await press(page, "Add fuse or curve");
  await page.getByLabel("Curve points").fill("1000\t1\n500\t0.5");
  await expect(main(page)).toContainText("Device 2 (Generic example fuse). Curve points: point 2 is out of order");
  await page.getByLabel("Curve points").fill("1000\t1\n5000\t0,25");
  await expect(result(page)).toContainText("250 ms");
  await field(page, "Typed times").check();
  await expect(result(page)).toContainText("13.343");
});

test("the search finds the cliff, and says what it would take", async ({ page }) => {
  await open(page);
  await press(page, "A missed trip");
  await expect(main(page)).toContainText("within 10% of its instantaneous pickup");
  await field(page, "Worst-case search").check();
  await field(page, "Least bolted current").fill("20");
  await field(page, "Greatest bolted current").fill("45");
  await page.getByRole("checkbox", { name: "HCB" }).check();
  await expect(result(page).locator(".governs")).toContainText(/21\.000.kA.*400.ms/);
  await expect(chart(page, "Energy against bolted current")).toContainText("Worst case");
  await press(page, "8 cal/cm²");
  await expect(main(page)).toContainText("Longest arc duration");
  await page.reload();
  await expect(main(page)).toContainText(/Greatest energy.*bolted, HCB/);
});

test("several sources", async ({ page }) => {
  await open(page);
  await field(page, "Several sources").check();
  await press(page, "Add motors");
  await field(page, "Contribution").last().fill("2");
  await press(page, "Use 17 kA");
  await expect(main(page)).toContainText("Motors: the contribution ends");
  await expect(chart(page, "Current and energy over time")).toContainText("Energy so far");
});

test("the fault-current helper, and the two annexes", async ({ page }) => {
  await openCase(page, D2.case);
  await field(page, "Fault-current helper").check();
  await field(page, "Transformer impedance").fill("3.5");
  await expect(main(page)).toContainText("to 57.277");
  await press(page, "Add cable run");
  await field(page, "Length").fill("10");
  await expect(main(page)).toContainText("NEC Table 9 gives 0.029 + j0.048");
  await field(page, "Fault-current helper").uncheck();

  await field(page, "Annex H fuse").check();
  await expect(main(page)).toContainText("It covers 600 V systems only");
  await field(page, "System voltage").fill("0.6");
  await field(page, "Working distance").fill("457.2");
  await expect(main(page)).toContainText(/0\.25.cal\/cm², boundary \d+.mm \(derived\)/);
  await field(page, "Annex I breaker").check();
  await field(page, "Breaker rating").fill("400");
  await field(page, "Interrupting rating").fill("65");
  await expect(main(page)).toContainText(/boundary 727.mm/);
});

test("devices that are put aside are still there after a reload", async ({ page }) => {
  await open(page);
  await field(page, "Devices").check();
  await field(page, "Time dial").fill("0.55");
  await field(page, "Typed times").check();
  await page.reload();
  await field(page, "Devices").check();
  await expect(field(page, "Time dial")).toHaveValue("0.55");
});
