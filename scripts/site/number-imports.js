// wasm-bindgen ends each import's name with a hash, which gzip cannot shorten. This numbers them instead, in the
// program and in its bindings. The names keep their length, so nothing else in the program moves.
// Usage: node number-imports.js PROGRAM

import { readFileSync, writeFileSync } from "node:fs";

/** The numbered form of each name, and how many there are of each stem. @type {[Map<string, string>, Map<string, number>]} */
const [numbered, counts] = [new Map(), new Map()];

/** @type {(name: string, stem: string) => string} */
function renamed(name, stem) {
  const count = counts.get(stem) ?? 0;
  if (!numbered.has(name)) {
    numbered.set(name, stem + String(count).padStart(name.length - stem.length, "0"));
    counts.set(stem, count + 1);
  }
  return numbered.get(name) ?? name;
}

for (const file of [`${process.argv[2]}.js`, `${process.argv[2]}_bg.wasm`]) {
  writeFileSync(file, readFileSync(file, "latin1").replace(/(__wbg_\w+?_)[0-9a-f]{16}/g, renamed), "latin1");
}
