// Keeps studies in IndexedDB. Each save names the revision that it builds on, so that no tab overwrites another.

/** @typedef {{id: string, revision: number, title: string, saved: number}} Entry */

/** @type {Promise<IDBDatabase> | undefined} */
let opened;
/** @type {BroadcastChannel | undefined} */
let otherTabs;

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

function open() {
  // The entries are apart from the texts, so that listing the studies does not load them.
  const request = indexedDB.open("arcstep", 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("entries", { keyPath: "id" });
    request.result.createObjectStore("texts");
  };
  return resultOf(request);
}

/** @type {<T>(mode: IDBTransactionMode, work: (entries: IDBObjectStore, texts: IDBObjectStore) => Promise<T>) => Promise<T>} */
async function transact(mode, work) {
  try {
    const transaction = (await (opened ??= open())).transaction(["entries", "texts"], mode);
    const finished = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const working = work(transaction.objectStore("entries"), transaction.objectStore("texts"));
    return (await Promise.all([working, finished]))[0];
  } catch (error) {
    opened = undefined;
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    throw new Error(full ? "This browser's storage is full." : "This browser does not allow storage here.");
  }
}

/** The entries as JSON, the last saved first. */
export async function listStudies() {
  /** @type {Entry[]} */
  const entries = await transact("readonly", (entries) => resultOf(entries.getAll()));
  return JSON.stringify(entries.sort((a, b) => b.saved - a.saved));
}

/**
 * @param {string} id
 * @returns {Promise<[number?, string?]>} the revision and the text
 */
export function loadStudy(id) {
  return transact("readonly", async (entries, texts) => [(await resultOf(entries.get(id)))?.revision, await resultOf(texts.get(id))]);
}

/**
 * @param {string} id
 * @param {number} revision the one that `text` builds on
 * @param {string} title
 * @param {string} text
 * @returns {Promise<boolean>} false if another tab has saved since
 */
export async function saveStudy(id, revision, title, text) {
  const saved = await transact("readwrite", async (entries, texts) => {
    if (((await resultOf(entries.get(id)))?.revision ?? revision) !== revision) return false;
    texts.put(text, id);
    entries.put({ id, revision: revision + 1, title, saved: Date.now() });
    return true;
  });
  if (saved) otherTabs?.postMessage(id);
  if (revision === 0) navigator.storage?.persist?.().catch(() => {});
  return saved;
}

/** @param {string} id */
export function deleteStudy(id) {
  return transact("readwrite", async (entries, texts) => [entries, texts].forEach((store) => store.delete(id)));
}

/**
 * @param {(id: string) => void} onSavedElsewhere
 * @param {() => boolean} hasUnsaved asked before the tab closes
 */
export function watchStudies(onSavedElsewhere, hasUnsaved) {
  otherTabs = new BroadcastChannel("arcstep studies");
  otherTabs.onmessage = ({ data }) => onSavedElsewhere(data);
  addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());
}
