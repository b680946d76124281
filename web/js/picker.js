// Lets a form in either program open the device library, which the later pages' program holds.

/** @typedef {(present: string, take: (device: string) => void) => void} Opener */

/** @type {(open: Opener) => void} */
export let offerPicker;
/** @type {Promise<Opener>} */
const offered = new Promise((resolve) => (offerPicker = resolve));

/** `present` is the device that would be replaced, as JSON. @type {Opener} */
export const pickDevice = (present, take) => void offered.then((open) => open(present, take));
