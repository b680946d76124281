// Runs the heavy tasks (spreadsheets, PDF) in a worker, which is loaded when it is first wanted.

import { assetUrl } from "./assets.js";

/** @typedef {{resolve(result: string | Uint8Array): void, reject(error: Error): void, onProgress?(done: number): void}} Pending */

export class TaskRunner {
  /** @type {Promise<Worker> | undefined} */
  #worker;
  /** @type {Map<number, Pending>} */
  #pending = new Map();
  #lastId = 0;

  /**
   * @param {string} task
   * @param {string} request JSON
   * @param {Uint8Array} [bytes]
   * @param {(done: number) => void} [onProgress] gets the fraction done
   * @returns {Promise<string | Uint8Array>}
   */
  run(task, request, bytes = new Uint8Array(), onProgress) {
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      this.#pending.set(id, { resolve, reject, onProgress });
      this.prepare().then((worker) => worker?.postMessage({ id, task, request, bytes }));
    });
  }

  /** Starts the worker, unless it has been started. */
  prepare() {
    this.#worker ??= this.#start();
    return this.#worker.catch(() => this.cancel("The tools for files could not be loaded. Check the connection."));
  }

  /** Ends every task. The next one starts a new worker. */
  cancel(reason = "Cancelled.") {
    this.#worker?.then((worker) => worker.terminate()).catch(() => {});
    this.#worker = undefined;
    this.#pending.forEach(({ reject }) => reject(new Error(reason)));
    this.#pending.clear();
  }

  async #start() {
    const wasm = await (await fetch(await assetUrl("tasks_bg.wasm"))).arrayBuffer();
    const worker = new Worker(await assetUrl("js/worker.js"));
    worker.postMessage({ wasm }, [wasm]);
    worker.onerror = () => this.cancel("The task stopped unexpectedly. Nothing was changed.");
    worker.onmessage = ({ data }) => {
      const pending = this.#pending.get(data.id);
      if ("progress" in data) return pending?.onProgress?.(data.progress);
      // After a trap the program's memory cannot be trusted.
      if (data.trapped) return this.cancel("The task stopped: the file is damaged, or too large for this device. Nothing was changed.");
      this.#pending.delete(data.id);
      if ("error" in data) pending?.reject(new Error(data.error));
      else pending?.resolve(data.result.bytes ? Object.assign(data.result.bytes, { problems: data.result.problems }) : data.result);
    };
    return worker;
  }
}
