// Small remembered things: preferences, the last case, practice progress. A denied store just forgets them.

/** Writing is slow enough to delay a keystroke's result, so it waits this long. */
const WRITE_AFTER_MS = 60;

/** @type {Map<string, {value: string, tabOnly: boolean}>} */
const unwritten = new Map();

/** @type {<T>(use: () => T) => T | undefined} */
function attempt(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function write() {
  unwritten.forEach(({ value, tabOnly }, key) => {
    attempt(() => sessionStorage.setItem(`arcstep.${key}`, value));
    if (!tabOnly) attempt(() => localStorage.setItem(`arcstep.${key}`, value));
  });
  unwritten.clear();
}

addEventListener("pagehide", write);
document.addEventListener("visibilitychange", write);

/** This tab's own value comes first, so that two tabs do not disturb each other. @param {string} key */
export function recall(key) {
  const name = `arcstep.${key}`;
  return unwritten.get(key)?.value ?? attempt(() => sessionStorage.getItem(name)) ?? attempt(() => localStorage.getItem(name));
}

/** @type {(key: string, value: string, tabOnly?: boolean) => void} */
export function remember(key, value, tabOnly = false) {
  if (unwritten.size === 0) setTimeout(write, WRITE_AFTER_MS);
  unwritten.set(key, { value, tabOnly });
}

/** Keeps a note that no other tab sees. @type {(key: string, value: string) => void} */
export const rememberInTab = (key, value) => remember(key, value, true);
