// Lets the calculator ask the later pages' program, which holds the studies, about the location of a study's row.

/** @type {((row: string) => Promise<string>) | undefined} */
let describe;

/** Called again whenever the answers may have changed. @param {(row: string) => Promise<string>} describer */
export function offerLocations(describer) {
  describe = describer;
  dispatchEvent(new Event("arcstep:studies"));
}

/** The location as JSON, empty if it is not on this device, or nothing while the studies are opening. @param {string} row */
export async function locationOf(row) {
  return describe?.(row);
}
