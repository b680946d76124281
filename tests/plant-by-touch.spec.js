// A whole job on a tablet, with no keyboard but the screen's. An action is a tap, a choice from a list, or one field filled.

import { textOf } from "./pdf.js";
import { ENERGY, cal, card, settled, smallWorks } from "./plant.js";
import { download, expect, field, open, test } from "./site.js";

test.use({ viewport: { width: 1180, height: 820 }, hasTouch: true });

class Hand {
  actions = 0;

  constructor(page) {
    this.page = page;
  }

  async tap(target) {
    this.actions++;
    await (typeof target === "string" ? this.page.locator("main").getByText(target, { exact: true }).first() : target).tap();
  }

  async choose(label, option) {
    this.actions++;
    await field(this.page, label).selectOption(option);
  }

  async fill(values) {
    for (const [label, value] of Object.entries(values)) {
      await this.tap(field(this.page, label));
      await field(this.page, label).fill(String(value));
    }
  }

  async addBreaker(at, [pickup, instantaneous]) {
    await this.choose(`Add a device at ${at}`, "breaker");
    await this.fill({ "Long-time pickup": pickup, "Long-time delay": 12, "Instantaneous pickup": instantaneous, "Instantaneous time": 25 });
  }

  async addShortTimeBreaker(at, name, [pickup, seconds, shortPickup, ms]) {
    await this.choose(`Add a device at ${at}`, "breaker");
    await this.tap("Short-time element");
    await this.tap("Instantaneous element");
    await this.fill({ Name: name, "Long-time pickup": pickup, "Long-time delay": seconds, "Short-time pickup": shortPickup, "Short-time delay": ms });
  }

  async addBus(how, name, preset) {
    await this.tap(card(this.page, "Switchgear"));
    await this.tap(how);
    await this.fill({ "Bus name": name });
    await (preset ? this.choose("Equipment preset", preset) : this.tap("A junction: nobody works here"));
  }
}

async function drawService(hand) {
  await hand.tap("Start from the utility");
  await hand.fill({ "System voltage": 13.8, "Maximum fault level": 250, "Minimum fault level": 150 });
  await hand.tap("Add transformer");
  await hand.choose("Equipment preset", "Low-voltage switchgear");
  await hand.choose("Task", "General work, breaker in");
  await hand.fill({ "Bus name": "Switchgear", "System voltage": "480Y/277", Rating: 1500, "Transformer impedance": 5.75, "X/R ratio": 7, "Impedance tolerance": 7.5 });
  await hand.choose("Add a device at Service", "relay");
  await hand.choose("Curve", "iec-vi");
  await hand.fill({ "Time dial": 0.3, Pickup: 120, "Breaker time": 83 });
  await hand.tap("Back to Switchgear");
  await hand.addShortTimeBreaker("Switchgear", "Main", [2000, 12, 8000, 320]);
  await hand.tap("Isolated from the bus");
  await hand.tap("Back to Switchgear");
  await hand.choose("Add a device at Switchgear", "fixed");
  await hand.fill({ Name: "Main, maintenance switch", "Clearing time": 50, Pickup: 5000 });
  await hand.tap("Isolated from the bus");
  await hand.tap("Maintenance switch");
}

async function drawFeeders(hand) {
  await hand.addBus("Add feeder", "MCC-1", "Deep low-voltage MCC");
  await hand.fill({ Length: "150 ft", Resistance: 0.095, Reactance: 0.157 });
  await hand.addBreaker("Switchgear", [400, 4000]);
  await hand.tap("Back to MCC-1");
  await hand.tap("Add motor");
  await hand.fill({ Rating: 200, "Rated voltage": "460 V", "Locked-rotor multiple": 5, "X/R ratio": 6, "Dies away after": 83 });
  await hand.addBus("Add feeder", "DP-1", "Shallow low-voltage panelboard or switch");
  await hand.fill({ Length: 30, Resistance: 0.207, Reactance: 0.167 });
  await hand.addBreaker("Switchgear", [225, 2250]);
  await hand.addBus("Add transformer", "LP-1", "Shallow low-voltage panelboard or switch");
  await hand.fill({ "System voltage": "208Y/120", Rating: 75, "Transformer impedance": 4, "X/R ratio": 2, "Impedance tolerance": 0 });
  await hand.addBreaker("Switchgear", [100, 1300]);
}

async function drawGenerator(hand) {
  await hand.addBus("Add tie", "Generator terminals");
  await hand.addShortTimeBreaker("Generator terminals", "Generator breaker", [800, 8, 2400, 200]);
  await hand.tap("In a separate enclosure");
  await hand.tap("Back to Generator terminals");
  await hand.tap("Add generator");
  await hand.fill({ Rating: 625, "Subtransient reactance": 14, "X/R ratio": 12, "Subtransient until": 167, "Sustained multiple": 3 });
  await hand.tap("+ Standby generation");
  await hand.tap("Confirm all of these");
}

test("the small works is drawn by touch, labelled, and its stale labels found", async ({ page }, testInfo) => {
  test.slow();
  const hand = new Hand(page);
  await open(page, "#/study/one-line");
  for (const draw of [drawService, drawFeeders, drawGenerator]) await draw(hand);
  await settled(page);
  await expect(card(page, "MCC-1")).toContainText(cal(ENERGY.centre));

  // A new plant searches the utility's whole range, where the stored one has its two ends.
  const searched = smallWorks();
  searched.scenarios.slice(0, 2).forEach((scenario) => (scenario.utility = "between"));
  const drawn = JSON.parse(await download(page, "Save as a file")).plant;
  const energies = (plant) => page.evaluate(async (own) => (await arcstep.calculatePlant(own)).buses.map((bus) => [bus.id, bus.energy_j_cm2.toPrecision(9)]), plant);
  const expected = await energies(searched);
  expect(await energies(drawn)).toEqual(expected);
  const switchgear = Number(Object.fromEntries(expected).Switchgear);
  expect(switchgear).toBeGreaterThan(ENERGY.switchgear);
  await expect(card(page, "Switchgear")).toContainText(cal(switchgear));

  await hand.tap("Labels and report");
  await hand.tap("It was today");
  const [file] = await Promise.all([page.waitForEvent("download"), hand.tap("Download PDF")]);
  const text = textOf(Buffer.concat(await (await file.createReadStream()).toArray()));
  expect(text).toMatch(/Switchgear[^]*31\.5 cal[^]*MCC-1[^]*DP-1[^]*7\.1 cal[^]*LP-1/);

  await hand.tap(page.getByRole("link", { name: "Study", exact: true }));
  await hand.tap(page.getByRole("link", { name: "One-line", exact: true }));
  await hand.tap(card(page, "Service"));
  await hand.fill({ "Minimum fault level": 60 });
  await hand.tap("Labels and report");
  const stale = page.getByRole("row", { name: /Changed since/ });
  await expect(stale.filter({ hasText: "Switchgear" }).first()).toBeVisible();
  // The generator governs the motor centre, whatever the utility gives.
  await expect(stale.filter({ hasText: "MCC-1" })).toHaveCount(0);

  testInfo.annotations.push({ type: "actions", description: String(hand.actions) });
  expect(hand.actions).toBeLessThan(120);
});
