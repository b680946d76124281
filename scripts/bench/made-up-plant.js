// A made-up plant of any size: substations of 20 buses on a 13.8 kV ring, with motors and standby generators.

const BUSES_A_SUBSTATION = 20;

/** @type {(gap_mm: number, working_distance_mm: number) => object} */
const location = (gap_mm, working_distance_mm) => ({
  method: "ieee1584-2018", electrodes: "VCB", gap_mm, working_distance_mm, enclosure: { height_mm: 508, width_mm: 508, depth_mm: 508 },
});
/** @type {(pickup_a: number, dial: number) => object} */
const relay = (pickup_a, dial) => ({ kind: "relay", curve: "iec-vi", pickup_a, dial, breaker_ms: 83 });
/** @type {(rating: number, delay_ms: number, instantaneous?: number) => object} */
const breaker = (rating, delay_ms, instantaneous) => ({
  kind: "breaker",
  long_time: { pickup_a: rating, delay_s: 8 },
  short_time: { pickup_a: 4 * rating, delay_ms },
  instantaneous: instantaneous && { pickup_a: instantaneous, delay_ms: 30 },
});

/** Its four scenarios are the maximum, the minimum, every level between them, and the generators alone. @param {number} count */
export function madeUpPlant(count) {
  const buses = [{ id: "B0", voltage_kv: 13.8, location: location(152, 914.4) }];
  /** @type {Record<string, unknown>[]} */
  const elements = [{ id: "Utility", kind: "utility", bus: "B0", greatest_mva: 300, least_mva: 120, x_over_r: 10 }];
  /** @type {object[]} */
  const devices = [{ id: "Incomer", element: "Utility", bus: "B0", isolated: true, settings: relay(900, 0.5) }];
  const [generators, transformers] = [/** @type {string[]} */ ([]), /** @type {string[]} */ ([])];
  /** @type {(id: string, from: number, to: number, length_m: number, settings: object) => void} */
  const cable = (id, from, to, length_m, settings) => {
    elements.push({ id, kind: "cable", from: `B${from}`, to: `B${to}`, length_m, per_phase: 2, resistance_ohm_km: 0.16, reactance_ohm_km: 0.13 });
    devices.push({ id: `CB ${id}`, element: id, bus: `B${from}`, settings });
  };
  for (let own = 1; own < count; own++) {
    const [place, id] = [(own - 1) % BUSES_A_SUBSTATION, `B${own}`];
    const [ring, substation] = [own - place, Math.floor((own - 1) / BUSES_A_SUBSTATION)];
    buses.push(place === 0 ? { ...buses[0], id } : { id, voltage_kv: 0.48, location: location(25, 457.2) });
    if (place === 0) {
      cable(`F${own}`, 0, own, 300 + 7 * substation, relay(400, 0.3));
      if (substation % 2) cable(`Ring ${own}`, own - BUSES_A_SUBSTATION, own, 250, relay(400, 0.2));
    } else if (place === 1) {
      transformers.push(`T${own}`);
      elements.push({ id: `T${own}`, kind: "transformer", from: `B${ring}`, to: id, kva: 1500, primary_kv: 13.8, secondary_kv: 0.48, impedance_percent: 5.75, x_over_r: 7, impedance_tolerance_percent: 7.5 });
      devices.push({ id: `Relay T${own}`, element: `T${own}`, bus: `B${ring}`, settings: relay(120, 0.2) });
      devices.push({ id: `Main T${own}`, element: `T${own}`, bus: id, isolated: true, settings: breaker(2000, 320) });
      generators.push(`G${own}`);
      elements.push({ id: `G${own}`, kind: "generator", bus: id, kva: 625, rated_kv: 0.48, subtransient_percent: 14, x_over_r: 12, subtransient_ms: 167, sustained_multiple: 3 });
    } else {
      const isMain = place % 3 === 2;
      cable(`F${own}`, isMain ? ring + 1 : own - 1, own, 15 + ((own * 37) % 70), isMain ? breaker(600, 150, 6000 + ((own * 911) % 12_000)) : breaker(200, 80, 2500));
      if (place % 6 === 2) elements.push({ id: `M${own}`, kind: "motor", bus: id, kva: 60, rated_kv: 0.46, locked_rotor_multiple: 4, x_over_r: 3 });
    }
  }
  const scenarios = [
    { name: "Maximum", utility: "greatest", off: generators },
    { name: "Minimum", utility: "least", off: generators, motors: false },
    { name: "Every level", utility: "between", off: generators },
    { name: "Generators", utility: "greatest", off: transformers },
  ];
  return { standard: "ansi", cap_ms: 2000, buses, elements, devices, scenarios };
}
