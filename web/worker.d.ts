/** The bindings that wasm-bindgen writes for `src/bin/tasks.rs`. */
declare const wasm_bindgen: {
  (options: { module_or_path: ArrayBuffer }): Promise<unknown>;
  run(task: string, request: Uint8Array, bytes: Uint8Array, progress: (done: number) => void): unknown;
};
