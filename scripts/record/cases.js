// A seeded spread of cases: every method, kind of duration and option, and some that are refused.
// The records in tests/record/ are answers to these, so the draws must not change. Add a generator beside it instead.

import { drawsFrom } from "./draws.js";

/** @typedef {Record<string, any>} Case */

const METHODS = ["ieee1584-2002", "ieee1584-simplified", "wilkins", "doughty-neal", "lee", "nfpa70e-2003-rop", "dc-max-power", "dc-arc-resistance", "osha-1910-269"];
const TYPED_ONLY = ["ieee1584-simplified", "doughty-neal", "lee", "osha-1910-269"];

/** @type {(seed: number, count: number) => Case[]} */
export function seededCases(seed, count) {
  const { random, between, pick, maybe } = drawsFrom(seed);

  /** @param {number} amperes */
  function device(amperes) {
    const elements = {
      ...maybe(0.6, { short_time: { pickup_a: between(0.1 * amperes, 0.5 * amperes), delay_ms: between(80, 500), ...maybe(0.4, { i2t_until_a: between(0.4 * amperes, amperes) }) } }),
      ...maybe(0.6, { instantaneous: { pickup_a: between(0.4 * amperes, amperes), delay_ms: between(15, 60) } }),
      ...maybe(0.3, { tolerance_percent: 10, pickup_tolerance_percent: 10 }),
    };
    const [pickup_a, step] = [between(0.02 * amperes, 0.09 * amperes), between(0.3 * amperes, amperes)];
    return pick(.../** @type {Case[]} */ ([
      { kind: "relay", curve: pick("iec-si", "iec-ei", "ieee-vi", "us-u4"), pickup_a, dial: between(0.05, 2), breaker_ms: 83, ...elements },
      { kind: "breaker", long_time: { pickup_a, delay_s: between(1, 20) }, ...elements, ...maybe(0.2, { trip_unit_only: true }) },
      { kind: "curve", points: [[pickup_a, 100], [step, 0.5], [step, 0.1], [2 * step, 0.01]], ...maybe(0.3, { basis: "average-melting" }) },
      { kind: "fixed", clearing_ms: between(30, 300), ...maybe(0.3, { share_percent: 60, pickup_a }) },
    ]));
  }

  /** @type {(method: string, ka: number) => Case} */
  function duration(method, ka) {
    const devices = () => Array.from({ length: pick(1, 1, 2) }, () => device(750 * ka));
    const sources = [
      { kind: "utility", current_ka: 0.5 * ka, devices: devices() },
      { kind: "generator", current_ka: 0.375 * ka, subtransient_ms: 60, sustained_ka: 0.125 * ka, devices: devices() },
      { kind: "motor", current_ka: 0.125 * ka, lasts_ms: 83 },
    ];
    const fixed = { kind: "fixed", full_ms: between(20, 300), ...maybe(0.8, { reduced_ms: between(200, 900) }) };
    if (TYPED_ONLY.includes(method) || random() < 0.4) return fixed;
    return method === "ieee1584-2018" && random() < 0.25 ? { kind: "sources", cap_ms: 2000, sources } : { kind: "devices", cap_ms: 2000, devices: devices() };
  }

  return Array.from({ length: count }, (_, index) => {
    const method = METHODS[index % 20] ?? "ieee1584-2018";
    const isLine = method === "osha-1910-269";
    const [kv, ka] = isLine ? [pick(12.47, 34.5), between(3, 15)] : [pick(0.208, 0.48, 0.48, 0.6, 0.6, 2.4, 4.16, 13.8), between(4, 60)];
    const timing = duration(method, ka);
    const supply = {
      transformer_kva: between(50 * kv * ka, 100 * kv * ka), impedance_percent: 5.75, transformer_x_over_r: 6,
      ...maybe(0.7, { utility_greatest_mva: 500, utility_least_mva: 150 }), ...maybe(0.4, { motor_full_load_a: 300 }),
      ...maybe(0.5, { cables: [{ length_m: between(5, 80), size: pick("500", "4/0"), metal: pick("copper", "aluminium"), conduit: "steel" }] }),
    };
    return {
      method, voltage_kv: kv, bolted_current_ka: ka, electrodes: pick("VCB", "VCB", "VCBB", "HCB", "VOA", "HOA"),
      equipment: isLine ? "open-air" : pick("switchgear", "switchgear", "panel", "cable", "open-air"),
      gap_mm: between(17, kv > 0.6 ? 150 : 80), working_distance_mm: pick(457.2, 457.2, 609.6, 914.4),
      enclosure: { height_mm: between(300, 1400), width_mm: between(300, 1400), depth_mm: pick(200, 508) }, duration: timing,
      ...(method === "ieee1584-2018" ? {} : { x_over_r: 8, box_multiplier: 3, work_method: pick("rubber-gloves", "live-line-tools"), ...maybe(0.4, { grounded: true, tolerances: {} }) }),
      ...maybe(0.2, { search: { least_ka: between(0.3 * ka, 0.9 * ka), greatest_ka: ka, ...maybe(0.5, { electrodes: ["HCB"] }) } }),
      ...maybe(timing.kind === "sources" ? 0 : 0.15, { supply }),
      ...maybe(0.08, { single_phase: true }),
      ...maybe(0.2, { target_j_cm2: 33.472 }),
      ...maybe(0.2, { electrodes: "VCB", annex_h: { fuse: "rk1-400" }, annex_i: { breaker: "mccb-400", rating_a: 225, interrupting_ka: 65 } }),
      ...maybe(0.04, pick(.../** @type {Case[]} */ ([{ voltage_kv: 34.5 }, { gap_mm: "13,800" }, { colour: 1 }, { working_distance_mm: 18 }]))),
    };
  });
}

export const recordedCases = () => seededCases(1584, 160);

/** A study of `cases`, one to three to a location, with line sides, maintenance modes and notes. @param {Case[]} cases */
export function studyOf(cases) {
  const locations = [];
  for (let id = 1, next = 0; next < cases.length; next += 1 + (id++ % 3)) {
    const kinds = [{ name: "Utility", side: "line" }, { name: "Generator" }, { name: "Switch on", side: "load", maintenance: true }];
    const scenarios = cases.slice(next, next + 1 + (id % 3)).map((one, index) => ({ ...kinds[index], case: one }));
    locations.push({ id, name: `Bus ${id} Ω`, notes: id % 2 ? `Room ${id}\nProtective device: CB-${id}` : "", scenarios });
  }
  return { format: "arcstep-study", version: 1, site: "Record", assessment_date: "2026-12-01", locations };
}
