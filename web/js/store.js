// Keeps studies in IndexedDB. Each save names the revision that it builds on, so that no tab overwrites another.

/** @typedef {{id: string, revision: number, title: string, saved: number}} Entry */

/** iOS closes the connections of a tab in the background, and the first sign of it is a transaction that fails. */
const ATTEMPTS = 3;
/** Safari has been known to leave a request to open unanswered. */
const OPEN_WITHIN_MS = 10_000;
/** The faults that another attempt would meet again. @type {Record<string, string>} */
const LASTING = {
  QuotaExceededError: "This browser's storage is full.",
  SecurityError: "This browser does not allow storage here.",
  VersionError: "A newer ArcStep has taken over this browser's storage: reload the page to update.",
  TimeoutError: "This browser's storage does not answer.",
};

/** @type {Promise<IDBDatabase> | undefined} */
let opened;
/** @type {BroadcastChannel | undefined} */
let otherTabs;
/** Called when the store may no longer hold what this tab last saw in it. */
let onDoubt = () => {};
let askedToPersist = false;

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
  const connected = resultOf(request).then((database) => {
    // An upgrade in another tab waits for this connection to go.
    database.onversionchange = database.onclose = () => {
      database.close();
      opened = undefined;
      onDoubt();
    };
    return database;
  });
  /** @type {Promise<never>} */
  const tooLate = new Promise((_, reject) => setTimeout(reject, OPEN_WITHIN_MS, new DOMException("", "TimeoutError")));
  return Promise.race([connected, tooLate]);
}

/** @typedef {<T>(mode: IDBTransactionMode, work: (entries: IDBObjectStore, texts: IDBObjectStore) => Promise<T>) => Promise<T>} Transact */

/** @type {Transact} */
async function transactOnce(mode, work) {
  const transaction = (await (opened ??= open())).transaction(["entries", "texts"], mode);
  const finished = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const working = work(transaction.objectStore("entries"), transaction.objectStore("texts"));
  // Work that stops half-way must not be committed. If the transaction has ended already, this fails to no harm.
  working.catch(() => transaction.abort()).catch(() => {});
  return (await Promise.all([working, finished]))[0];
}

/** @type {Transact} */
async function transact(mode, work) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await transactOnce(mode, work);
    } catch (error) {
      opened?.then((database) => database.close()).catch(() => {});
      opened = undefined;
      const lasting = LASTING[error instanceof DOMException ? error.name : ""];
      if (lasting || attempt === ATTEMPTS) throw new Error(lasting ?? "This browser's storage cannot be reached.");
      await new Promise((resolve) => setTimeout(resolve, 100 * attempt));
    }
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
 * @returns {Promise<{revision?: number, text?: string}>}
 */
export function loadStudy(id) {
  return transact("readonly", async (entries, texts) => ({ revision: (await resultOf(entries.get(id)))?.revision, text: await resultOf(texts.get(id)) }));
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
  if (!askedToPersist) navigator.storage?.persist?.().then(onDoubt, () => {});
  askedToPersist = true;
  return saved;
}

/** Whether the browser has promised not to clear the store when it runs short of space. */
export async function isPersistent() {
  return (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}

/** @param {string} id */
export async function deleteStudy(id) {
  await transact("readwrite", async (entries, texts) => [entries, texts].forEach((store) => store.delete(id)));
  otherTabs?.postMessage(id);
}

/**
 * @param {() => void} recheck called whenever the store may have changed behind this tab's back
 * @param {() => boolean} hasUnsaved asked before the tab closes
 */
export function watchStudies(recheck, hasUnsaved) {
  onDoubt = () => recheck();
  otherTabs = new BroadcastChannel("arcstep studies");
  otherTabs.onmessage = onDoubt;
  document.addEventListener("visibilitychange", () => document.hidden || onDoubt());
  addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());
}
