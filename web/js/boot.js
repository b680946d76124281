// Starts the page: gives the Rust side its view of the browser, runs the calculator, and publishes the API.

import { createApi } from "./api.js";
import { watchArrivals } from "./arrivals.js";
import { loadProgram, loadStyles, siteUrl } from "./assets.js";
import * as browser from "./browser.js";
import { ask, print, settleIntoFrame, tell } from "./frame.js";
import * as live from "./live.js";
import * as notes from "./notes.js";
import * as offline from "./offline.js";
import { holdBack } from "./pace.js";
import { patch } from "./patch.js";
import * as picker from "./picker.js";
import * as rows from "./rows.js";
import * as shared from "./shared.js";
import { keepFitted } from "./slides.js";
import * as store from "./store.js";
import { TaskRunner } from "./tasks.js";

let used = false;
for (const type of ["input", "click"]) addEventListener(type, () => (used = true), { capture: true, once: true });

/** @param {string} cause */
function showFault(cause) {
  const fault = /** @type {HTMLElement} */ (document.getElementById("fault"));
  if (!fault.hidden) return;
  // Everything else goes, so that no figure stays on screen which later input would not change.
  document.body.classList.add("stopped");
  const reload = Object.assign(document.createElement("button"), { textContent: "Reload", onclick: () => location.reload() });
  fault.append(`ArcStep has stopped: ${cause} Your saved studies are kept. `, reload);
  fault.hidden = false;
}

/** @param {unknown} error */
function reportTrap(error) {
  if (!(error instanceof WebAssembly.RuntimeError)) return;
  showFault("it ran out of memory, or met an internal fault.");
  // A study that is too much for this device must not stop the page again on every reload.
  if (!used) notes.rememberInTab("stopped", "on opening");
}

addEventListener("error", (event) => reportTrap(event.error));
addEventListener("unhandledrejection", (event) => reportTrap(event.reason));

// The plant has a worker of its own, so that an edit can end its calculation and nothing else.
const [tasks, plant] = [new TaskRunner(), new TaskRunner()];
/** @type {Promise<unknown> | undefined} */
let pages;

Object.assign(window, {
  arcstepHost: {
    ...browser,
    ...live,
    ...notes,
    ...offline,
    ...picker,
    ...rows,
    ...shared,
    ...store,
    ask,
    holdBack,
    keepFitted,
    patch,
    print,
    siteUrl,
    showFault,
    tell,
    watchArrivals,
    prepareTasks: () => void offline.stored.then(() => tasks.prepare()),
    runTask: tasks.run.bind(tasks),
    cancelTasks: tasks.cancel.bind(tasks),
    runPlant: plant.run.bind(plant),
    cancelPlant: plant.cancel.bind(plant),
    loadPages() {
      pages ??= Promise.all([loadProgram("pages"), loadStyles("pages.css")]).catch(() => showFault("this page could not be loaded. Check the connection."));
    },
  },
});

settleIntoFrame();

// A tablet that was last used in the field opens there again.
if (!location.hash && notes.recall("page") === "field") history.replaceState(null, "", "#/field");

loadProgram("app").then(
  (app) => {
    document.getElementById("loading")?.remove();
    Object.assign(window, { arcstep: createApi(app) });
    dispatchEvent(new Event("arcstep:ready"));
  },
  () => showFault("it could not be loaded. Check the connection, and that this browser allows WebAssembly."),
);
