// Serves one whole build from the cache. `scripts/site/seal` puts BUILD and FILES in front of this text.

const worker = /** @type {ServiceWorkerGlobalScope & {BUILD: string, FILES: Record<string, string>}} */ (
  /** @type {unknown} */ (self)
);
// Several copies of the site may share an origin, each in its own folder.
const CACHE_PREFIX = `arcstep ${worker.registration.scope} `;
const CACHE = CACHE_PREFIX + worker.BUILD;

/** @param {[string, string]} entry a file and its SHA-256 */
async function download([file, expected]) {
  const response = await fetch(file, { cache: "no-cache" });
  const bytes = await response.arrayBuffer();
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  if ([...hash].map((byte) => byte.toString(16).padStart(2, "0")).join("") !== expected) {
    throw new Error(`${file} is not the file of this build`);
  }
  // A new response, because one that a host redirected may not answer a navigation.
  return { file, copy: new Response(bytes, { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } }) };
}

// Nothing is stored until every file has arrived and matches, so a build installs whole or not at all.
async function install() {
  const files = await Promise.all(Object.entries(worker.FILES).map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(({ file, copy }) => cache.put(file, copy)));
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.replace(/[?#].*/, "");
  const file = address === worker.registration.scope ? "index.html" : address;
  return (await caches.match(file, { cacheName: CACHE })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
// A new build waits for the user's word.
worker.addEventListener("message", (event) => event.data === "update" && worker.skipWaiting());
