import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";

/** @param {string} name a program on the PATH, or its full path */
export function findProgram(name) {
  const found = (process.env.PATH ?? "").split(delimiter).map((folder) => resolve(folder, name)).find(existsSync);
  if (!found) throw new Error(`${name} is not installed. Run scripts/setup --tests.`);
  return found;
}

export const findChromium = () => findProgram(process.env.CHROMIUM ?? "chromium");
