// `window.arcstep`. No call throws: whatever is wrong comes back as `{ok: false, errors}`.

import { siteUrl } from "./assets.js";
import { today } from "./browser.js";
import { TaskRunner } from "./tasks.js";

/** JSON would turn NaN into null, which means "absent". @param {unknown} value */
const isLostInJson = (value) => (typeof value === "number" ? !Number.isFinite(value) : ["bigint", "function", "symbol"].includes(typeof value));

/** @type {(value: unknown) => boolean} */
const mayLoseAny = (value) => (typeof value === "object" && value !== null ? "toJSON" in value || Object.values(value).some(mayLoseAny) : isLostInJson(value));

/**
 * What JSON cannot hold goes as text, and is refused at its field.
 * @param {unknown} value
 */
function toJson(value) {
  /** @type {(key: string, inner: unknown) => unknown} */
  const keepFaults = (_, inner) => (isLostInJson(inner) ? String(inner) : inner);
  try {
    // A replacer slows a large plant's JSON several times over.
    return JSON.stringify(value, mayLoseAny(value) ? keepFaults : undefined) ?? "null";
  } catch {
    return "null";
  }
}

/** @param {unknown} cause */
function refusal(cause) {
  return { ok: false, errors: [{ field: "", message: cause instanceof Error ? cause.message : String(cause) }] };
}

/** @param {unknown} bytes */
function toBytes(bytes) {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return bytes instanceof ArrayBuffer || Array.isArray(bytes) ? new Uint8Array(/** @type {ArrayBuffer} */ (bytes)) : new Uint8Array();
}

/** @param {{calculate(json: string, steps: boolean): object, link(site: string, json: string): string | object}} app */
export function createApi(app) {
  // Its own worker, so that Cancel on the page does not end a caller's task.
  const tasks = new TaskRunner();
  /** @type {(task: string, request: object, bytes?: Uint8Array) => Promise<any>} */
  const run = (task, request, bytes) => tasks.run(task, toJson(request), bytes);

  return Object.freeze({
    /** @param {unknown} arcCase */
    calculate: (arcCase) => app.calculate(toJson(arcCase), true),

    /** @param {unknown} cases */
    calculateMany: (cases) =>
      Array.isArray(cases) ? Array.from(cases, (one) => app.calculate(toJson(one), false)) : refusal("A list of cases is needed."),

    /** @param {unknown} arcCase */
    link: (arcCase) => app.link(siteUrl(), toJson(arcCase)),

    /** @type {(bytes: unknown, fileName?: unknown, answers?: unknown) => Promise<object>} */
    importTable: (bytes, fileName, answers) =>
      run("import", { file_name: typeof fileName === "string" ? fileName : "", answers: answers ?? {} }, toBytes(bytes)).then(
        JSON.parse,
        (error) => ({ ok: false, study: null, problems: [{ row: null, column: null, message: error.message }] }),
      ),

    /** @param {unknown} study */
    calculateStudy: (study) => run("calculate", { study }).then(JSON.parse, (error) => ({ ...refusal(error), locations: [] })),

    /** @type {(plant: unknown, options?: unknown) => Promise<object>} */
    faultCurrents: (plant, options) => run("currents", { plant, options: options ?? {} }).then(JSON.parse, refusal),

    /** @param {unknown} plant */
    calculatePlant: (plant) => run("arcs", { plant }).then(JSON.parse, refusal),

    deviceLibrary: () => run("devices", {}).then(JSON.parse, refusal),

    /** @type {(study: unknown, format: unknown) => Promise<Uint8Array | object>} */
    exportTable: (study, format) => run("export", { study, format }).catch(refusal),

    /** @type {(study: unknown, options?: unknown) => Promise<Uint8Array | object>} */
    labels: (study, options) => run("labels", { study, options: options ?? {}, today: today(), site_url: siteUrl() }).catch(refusal),
  });
}
