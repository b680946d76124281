// Study files that reach the installed app: opened with it, or shared to it.

/** The service worker leaves a shared file here. */
const INBOX = "arcstep-inbox";

/** @typedef {(file: File, isAskedFor: boolean) => void} Taker */

/** @type {Taker | undefined} */
let taker;
/** @type {[File, boolean][]} */
const waiting = [];

/** @param {[File, boolean][]} arrivals */
function deliver(...arrivals) {
  waiting.push(...arrivals);
  while (taker && waiting.length > 0) taker(.../** @type {[File, boolean]} */ (waiting.shift()));
}

async function collectShared() {
  const shared = await caches.match("shared-study", { cacheName: INBOX });
  if (!shared) return;
  deliver([new File([await shared.blob()], "The shared file"), false]);
  await caches.delete(INBOX);
}

/** @param {Taker | undefined} take absent while no page wants them */
export function watchArrivals(take) {
  taker = take;
  if (!take) return;
  /** @type {{setConsumer(consume: (launch: {files: FileSystemFileHandle[]}) => void): void} | undefined} */
  const launches = Reflect.get(window, "launchQueue");
  launches?.setConsumer(async ({ files: [handle] }) => handle && deliver([await handle.getFile(), true]));
  deliver();
  collectShared().catch(() => {});
}
