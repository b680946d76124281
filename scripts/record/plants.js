// Seeded plants, with every kind of element, device and scenario that release 21d8b41 has.
// The records in tests/record/ are answers to these, so the draws must not change. Add a generator beside it instead.

import { drawsFrom } from "./draws.js";

/** @typedef {Record<string, any>} Part */

/** @type {(seed: number, feeders: number) => Part} */
function seededPlant(seed, feeders) {
  const { random, between, pick, maybe } = drawsFrom(seed);
  const location = () => ({
    method: "ieee1584-2018", electrodes: pick("VCB", "VCBB", "HCB"), gap_mm: pick(25, 32), working_distance_mm: pick(457.2, 609.6),
    enclosure: { height_mm: 508, width_mm: 508, depth_mm: pick(200, 508) },
  });
  /** @param {number} rating_a */
  const settings = (rating_a) =>
    pick(.../** @type {Part[]} */ ([
      { kind: "breaker", rating_a, long_time: { pickup_a: rating_a, delay_s: 8 }, short_time: { pickup_a: between(3 * rating_a, 8 * rating_a), delay_ms: between(100, 400) } },
      { kind: "breaker", rating_a, long_time: { pickup_a: rating_a, delay_s: 12 }, instantaneous: { pickup_a: between(6 * rating_a, 14 * rating_a), delay_ms: 50 } },
      { kind: "curve", points: [[2 * rating_a, 300], [6 * rating_a, 2], [20 * rating_a, 0.01]] },
    ]));
  /** @type {(id: string, to: string) => Part} */
  const transformer = (id, to) => ({
    id, kind: "transformer", from: "Service", to, kva: between(750, 2500), primary_kv: 13.8, secondary_kv: 0.48,
    impedance_percent: between(5, 7), x_over_r: 7, impedance_tolerance_percent: 7.5,
  });
  const relay = { kind: "relay", curve: pick("ieee-vi", "iec-si"), pickup_a: 150, dial: between(0.2, 1), breaker_ms: 83 };

  /** @type {Part[]} */
  const buses = [{ id: "Service", voltage_kv: 13.8 }, ...["A", "B"].map((id) => ({ id, voltage_kv: 0.48, location: location() }))];
  /** @type {Part[]} */
  const elements = [
    { id: "Utility", kind: "utility", bus: "Service", maximum_ka: between(8, 20), minimum_ka: between(2, 7), x_over_r: 10 },
    transformer("T1", "A"),
    transformer("T2", "B"),
    { id: "Tie", kind: "tie", from: "A", to: "B" },
    { id: "G1", kind: "generator", bus: "A", kw: between(400, 1200), power_factor: 0.8, rated_kv: 0.48, subtransient_percent: between(10, 18), x_over_r: 8, ...maybe(0.7, { subtransient_ms: 150, sustained_multiple: 3 }) },
  ];
  /** @type {Part[]} */
  const devices = [
    ...["T1", "T2"].map((element) => ({ id: `Relay ${element}`, element, bus: "Service", settings: relay })),
    { id: "CB-100", element: "T1", bus: "A", isolated: true, interrupting_ka: pick(22, 100), settings: settings(2000) },
    { id: "Switch", element: "T1", bus: "A", isolated: true, maintenance: true, settings: { kind: "fixed", pickup_a: 5000, clearing_ms: 50 } },
    { id: "CB-101", element: "G1", bus: "A", isolated: true, settings: settings(800) },
  ];
  for (let number = 1; number <= feeders; number++) {
    const [id, from] = [`Panel ${number}`, pick(...buses.slice(1)).id];
    const conductor = pick(.../** @type {Part[]} */ ([{ size: "500", conduit: "steel" }, { size: "185 mm²", reactance_ohm_km: 0.08 }]));
    buses.push({ id, voltage_kv: 0.48, location: location() });
    elements.push({ id: `F${number}`, kind: "cable", from, to: id, length_m: between(10, 90), per_phase: pick(1, 2), metal: "copper", end_temperature_c: 90, ...conductor });
    devices.push({ id: `CB-${number}`, element: `F${number}`, bus: from, settings: settings(pick(200, 400, 600)) });
    if (random() < 0.4) elements.push({ id: `M${number}`, kind: "motor", bus: id, hp: between(50, 300), kva_per_hp: 0.95, rated_kv: 0.46, locked_rotor_multiple: 5, x_over_r: 4 });
  }
  const scenarios = [
    { name: "Maximum", utility: "greatest", off: ["G1", "Tie"] },
    { name: "Minimum", utility: "least", off: ["G1", "Tie"], motors: false },
    { name: "T2 out", utility: "between", off: ["G1", "T2"] },
    { name: "Standby", utility: "greatest", off: ["T1", "T2", "Tie"] },
  ];
  return { standard: pick("ansi", "ansi", "iec60909"), cap_ms: 2000, buses, elements, devices, scenarios };
}

export const recordedPlants = () => Array.from({ length: 12 }, (_, index) => seededPlant(60_909 * (index + 1), 2));

/** A study of one plant, whose labels have QR codes. */
export function plantStudy() {
  const plant = seededPlant(1584, 5);
  Object.assign(plant.elements[4], { subtransient_ms: 150, sustained_multiple: 3 });
  const labels = { stock: "roll-4x6", qr: true, site_url: "https://example.org/arc/" };
  return { format: "arcstep-study", version: 2, site: "Record", assessment_date: "2026-12-01", plant, locations: [], labels };
}
