// Notes that belong to the device and not to one tab: assignments, hand-ins, progress, edits that wait.
// No tab keeps a copy, so each change starts from what is stored now. With no store, they last as long as the page.

import { attempt } from "./notes.js";

/** What the store has refused. @type {Map<string, string>} */
const refused = new Map();

/** @param {string} key */
export function recallShared(key) {
  return refused.get(key) ?? attempt(() => localStorage.getItem(`arcstep.${key}`));
}

/** @type {(key: string, value: string) => void} */
export function rememberShared(key, value) {
  refused.set(key, value);
  attempt(() => {
    localStorage.setItem(`arcstep.${key}`, value);
    refused.delete(key);
  });
}

/** @type {(() => boolean)[]} */
let watchers = [];

/** @param {() => boolean} recheck false once it is no longer wanted */
export function watchShared(recheck) {
  watchers = [...watchers.filter((earlier) => earlier()), recheck];
}

// A tab that was frozen in the background has missed its storage events.
for (const type of ["storage", "focus", "pageshow", "visibilitychange"]) addEventListener(type, () => (watchers = watchers.filter((recheck) => recheck())));
