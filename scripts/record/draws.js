// Seeded draws, by the generator of Park and Miller. The records depend on them, so they must not change.

/** @param {number} seed */
export function drawsFrom(seed) {
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  /** @type {(least: number, greatest: number) => number} */
  const between = (least, greatest) => Number((least * (greatest / least) ** random()).toPrecision(3));
  /** @type {<T>(...options: T[]) => T} */
  const pick = (...options) => options[Math.floor(random() * options.length)];
  /** @type {(chance: number, fields: Record<string, any>) => Record<string, any>} */
  const maybe = (chance, fields) => (random() < chance ? fields : {});
  return { random, between, pick, maybe };
}
