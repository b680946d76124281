// What one tab remembers: its units, its case, its page. A new tab starts from the last that any wrote.
// With no store, they last as long as the page.

/** Writing is slow enough to delay a keystroke's result, so it waits this long. */
const WRITE_AFTER_MS = 60;

/** @type {Map<string, {value: string, tabOnly: boolean}>} */
const unwritten = new Map();

/** What the tab's own store has refused. @type {Map<string, string>} */
const refused = new Map();

/** @type {<T>(use: () => T) => T | undefined} */
export function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function write() {
  unwritten.forEach(({ value, tabOnly }, key) => {
    refused.set(key, value);
    attempt(() => {
      sessionStorage.setItem(`arcstep.${key}`, value);
      refused.delete(key);
    });
    if (!tabOnly) attempt(() => localStorage.setItem(`arcstep.${key}`, value));
  });
  unwritten.clear();
}

addEventListener("pagehide", write);
document.addEventListener("visibilitychange", write);

/** This tab's own value comes first, so that two tabs do not disturb each other. @param {string} key */
export function recall(key) {
  const name = `arcstep.${key}`;
  return unwritten.get(key)?.value ?? refused.get(key) ?? attempt(() => sessionStorage.getItem(name)) ?? attempt(() => localStorage.getItem(name));
}

/** @type {(key: string, value: string, tabOnly?: boolean) => void} */
export function remember(key, value, tabOnly = false) {
  if (unwritten.size === 0) setTimeout(write, WRITE_AFTER_MS);
  unwritten.set(key, { value, tabOnly });
}

/** Keeps a note that no other tab sees. @type {(key: string, value: string) => void} */
export const rememberInTab = (key, value) => remember(key, value, true);
