// The worker behind tasks.js. It is a classic script, because a page opened from a file cannot start a module worker.
/* global wasm_bindgen */

// The single-file edition puts the bindings in front of this text.
if (typeof wasm_bindgen === "undefined") importScripts("../tasks.js");

/** @type {Promise<unknown>} */
let started;

onmessage = async ({ data: { wasm, id, task, request, bytes } }) => {
  if (wasm) {
    started = wasm_bindgen({ module_or_path: wasm });
    return;
  }
  try {
    await started;
    const result = wasm_bindgen.run(task, new TextEncoder().encode(request), bytes, (progress) => postMessage({ id, progress }));
    postMessage({ id, result });
  } catch (error) {
    postMessage(typeof error === "string" ? { id, error } : { id, trapped: true });
  }
};
