// A plain static server for a built site, on this machine only. Usage: node serve.js PORT

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {(path: string) => Promise<Buffer>} read gives a file's bytes, or rejects
 * @param {{port?: number, gzip?: boolean}} [options]
 * @returns {Promise<{url: string, close(): void}>}
 */
export function serve(read, { port = 0, gzip = false } = {}) {
  /** @type {Map<string, Buffer>} */
  const compressed = new Map();
  const server = createServer(async (request, response) => {
    const path = normalize((request.url ?? "/").replace(/\?.*/, "")).replace(/\/$/, "/index.html");
    const bytes = await read(path).catch(() => undefined);
    if (!bytes) return response.writeHead(404).end("Not found");
    if (gzip && !compressed.has(path)) compressed.set(path, gzipSync(bytes));
    const headers = { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream", "Cache-Control": "no-cache" };
    response.writeHead(200, gzip ? { ...headers, "Content-Encoding": "gzip" } : headers).end(compressed.get(path) ?? bytes);
  });
  const close = () => server.close().closeAllConnections();
  return new Promise((resolve) =>
    server.listen(port, "127.0.0.1", () => {
      resolve({ url: `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`, close });
    }),
  );
}

/** @param {string} folder */
export const fromFolder = (folder) => (/** @type {string} */ path) => readFile(join(folder, path));

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve(fromFolder("dist"), { port: Number(process.argv[2]) });
  console.log(`ArcStep is at ${url} (Ctrl+C stops it)`);
}
