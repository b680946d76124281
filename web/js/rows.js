// Lets the calculator ask the later pages' program, which holds the studies, how a study's row stands in its location.

/** @typedef {(row: string, arcCase: string) => unknown} Describer */

/** @type {Describer | undefined} */
let describe;

/** Called again whenever the answers may have changed. @param {Describer} describer */
export function offerStandings(describer) {
  describe = describer;
  dispatchEvent(new Event("arcstep:studies"));
}

/** Nothing, while the study is being read. @type {Describer} */
export const standingOf = (row, arcCase) => describe?.(row, arcCase);
