// Installs the site for offline use, and applies an update when the user says so.

import { isSingleFile } from "./assets.js";

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

export function buildName() {
  return document.querySelector('meta[name="arcstep-build"]')?.getAttribute("content") ?? "";
}

/** @param {(state: "file" | "unavailable" | "installing" | "ready" | "update") => void} report */
export async function watchOffline(report) {
  if (isSingleFile()) return report("file");
  if (!("serviceWorker" in navigator) || buildName() === "development") return report("unavailable");
  const { serviceWorker } = navigator;
  // When one tab takes an update, the others must follow: the files of their build are gone.
  let controlled = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => (controlled ? location.reload() : (controlled = true)));
  // The first result comes first.
  await new Promise((resolve) => setTimeout(resolve, controlled ? 0 : 300));
  const found = await serviceWorker.register("sw.js").catch(() => serviceWorker.getRegistration().catch(() => undefined));
  if (!found) return report("unavailable");
  registration = found;
  const update = () => {
    if (found.active?.state === "activated") report(found.waiting ? "update" : "ready");
    else report((found.installing ?? found.waiting ?? found.active) ? "installing" : "unavailable");
  };
  const follow = () => [found.installing, found.waiting, found.active].forEach((one) => one?.addEventListener("statechange", update));
  found.addEventListener("updatefound", follow);
  addEventListener("online", () => found.update().catch(() => {}));
  follow();
  update();
}

export function applyUpdate() {
  registration?.waiting?.postMessage("update");
}
