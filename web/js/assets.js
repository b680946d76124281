// Finds the site's own files, whether they are beside the page or packed inside it (the single-file edition).

/** @type {Map<string, string>} */
const unpacked = new Map();

/** @param {string} name */
function packed(name) {
  return document.querySelector(`script[data-file="${name}"]`)?.textContent;
}

export function isSingleFile() {
  return document.querySelector("script[data-file]") !== null;
}

/** @param {string} name */
export async function assetUrl(name) {
  const base64 = packed(name);
  if (!base64) return new URL(name, document.baseURI).href;
  if (!unpacked.has(name)) {
    const gzipped = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);
    const bytes = await new Response(gzipped.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    const type = name.endsWith(".wasm") ? "application/wasm" : "text/javascript";
    unpacked.set(name, URL.createObjectURL(new Blob([bytes], { type })));
  }
  return /** @type {string} */ (unpacked.get(name));
}

/**
 * Loads and starts one of the page's WebAssembly programs.
 * @param {"app" | "pages"} name
 */
export async function loadProgram(name) {
  const wasm = fetch(await assetUrl(`${name}_bg.wasm`));
  const program = await import(await assetUrl(`${name}.js`));
  await program.default({ module_or_path: wasm });
  return program;
}

/** @param {string} href a style sheet, which the single-file edition has already */
export function loadStyles(href) {
  if (isSingleFile()) return undefined;
  return new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href, onload, onerror })));
}

/** The page's address, without the route. */
export function siteUrl() {
  return location.href.replace(/#.*/, "");
}
