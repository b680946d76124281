// Serves one whole build from the cache. `scripts/site/seal` puts BUILD and FILES in front of this text.

const worker = /** @type {ServiceWorkerGlobalScope & {BUILD: string, FILES: Record<string, string>}} */ (
  /** @type {unknown} */ (self)
);
// Several copies of the site may share an origin, each in its own folder.
const CACHE_PREFIX = `arcstep ${worker.registration.scope} `;
const CACHE = CACHE_PREFIX + worker.BUILD;

/** @param {[string, string]} entry a file and its SHA-256 */
async function download([file, expected]) {
  const unreachable = () => Promise.reject(new Error("the site could not be reached. It will be tried again."));
  const response = await fetch(file, { cache: "no-cache" }).catch(unreachable);
  if (!response.ok) throw new Error(`the host answered ${response.status} for ${file}.`);
  const bytes = await response.arrayBuffer().catch(unreachable);
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  if ([...hash].map((byte) => byte.toString(16).padStart(2, "0")).join("") !== expected) {
    throw new Error(`${file} came altered, or from another version. The host has to serve every file unchanged, with nothing added or minified.`);
  }
  // A new response, because one that a host redirected may not answer a navigation.
  return { file, copy: new Response(bytes, { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } }) };
}

/** @param {object} news */
async function tell(news) {
  const pages = await worker.clients.matchAll({ includeUncontrolled: true });
  pages.filter((page) => page.url.startsWith(worker.registration.scope)).forEach((page) => page.postMessage(news));
}

/** @param {Error} error */
const reasonFor = (error) => (error.name === "QuotaExceededError" ? "this browser's storage is full." : error.message);

/** Anything else on the origin may delete the cache, or a part of it. */
async function missingFiles() {
  const files = Object.entries(worker.FILES);
  const found = await Promise.all(files.map(([file]) => caches.match(file, { cacheName: CACHE })));
  return files.filter((_, index) => !found[index]);
}

/** Nothing is stored until every file has arrived and matches, so a build installs whole or not at all. */
async function stock() {
  const files = await Promise.all((await missingFiles()).map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(({ file, copy }) => cache.put(file, copy)));
}

async function install() {
  try {
    await stock();
    await tell({ installed: true });
  } catch (error) {
    await tell({ installed: false, reason: reasonFor(/** @type {Error} */ (error)) });
    throw error;
  }
}

/** @type {Promise<void> | undefined} */
let checking;

async function check() {
  try {
    if ((await missingFiles()).length > 0) await tell({ stocked: false }).then(stock);
    await tell({ stocked: true });
  } catch (error) {
    await tell({ stocked: false, reason: reasonFor(/** @type {Error} */ (error)) });
  }
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** Keeps a file that was shared to the installed app, for `js/arrivals.js`. @param {Request} request */
async function receive(request) {
  const file = (await request.formData().catch(() => undefined))?.get("study");
  if (file instanceof File) await (await caches.open("arcstep-inbox")).put("shared-study", new Response(file));
  return Response.redirect(`${worker.registration.scope}#/field`, 303);
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.replace(/[?#].*/, "");
  if (request.method === "POST" && address === `${worker.registration.scope}share`) return receive(request);
  const file = address === worker.registration.scope ? "index.html" : address;
  return (await caches.match(file, { cacheName: CACHE })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
worker.addEventListener("message", (event) => {
  if (event.data === "check") event.waitUntil((checking ??= check().finally(() => (checking = undefined))));
  // A new build waits for the user's word, and its files may have gone while it waited.
  if (event.data === "update") event.waitUntil(install().then(() => worker.skipWaiting(), () => {}));
});
