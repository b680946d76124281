// What a record keeps of an answer: its figures, and not its wording.

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

// Neither has types that fit an ES module.
const require = createRequire(import.meta.url);
const [jsQR, { PNG }] = [require("jsqr"), require("pngjs")];

/**
 * Every number in a reply, under its path and to ten digits; or the fields that it refuses.
 * @param {any} reply
 * @returns {Record<string, number | string>}
 */
export function figuresOf(reply, path = "") {
  if (typeof reply === "number") return { [path]: Number(reply.toPrecision(10)) };
  if (reply?.ok === false) return { [`${path}refused`]: reply.errors.map((/** @type {{field: string}} */ error) => error.field).sort().join(" ") };
  // Where a search's trials fall is its own affair, as long as it finds the same worst.
  const kept = Object.entries(typeof reply === "object" ? (reply ?? {}) : {}).filter(([key]) => !["steps", "search", "stages"].includes(key));
  return Object.assign({}, ...kept.map(([key, inner]) => figuresOf(inner, path ? `${path}.${key}` : key)));
}

/** For each label of a PDF with one to a page: its figures with their units, and its device's tag. @param {number[]} pdf */
export function labelFigures(pdf) {
  const pages = String(execFileSync("pdftotext", ["-raw", "-", "-"], { input: Buffer.from(pdf) })).split("\f").slice(0, -1);
  return pages.map((page) => [...new Set(page.replace(/\s+/g, " ").match(/[\d.]+ (cal\/cm²|mm|in|ms|k?V [AD]C)|CB-\d+/g))]);
}

/** What an equipment card states, from its text: its figures with their units. @param {string} text */
export const cardFigures = (text) => [...new Set(text.replace(/\s+/g, " ").match(/[\d.]+ (cal\/cm²|mm|m\b|k?V [AD]C)/g))];

/** The address in each label's QR code, from its "#", for a PDF with one label to a page. @param {number[]} pdf */
export function labelCodes(pdf) {
  return labelFigures(pdf).map((_, index) => {
    const page = String(index + 1);
    const png = execFileSync("pdftoppm", ["-png", "-singlefile", "-r", "400", "-f", page, "-l", page, "-"], { input: Buffer.from(pdf), maxBuffer: 1e8 });
    const { data, width, height } = PNG.sync.read(png);
    return jsQR(new Uint8ClampedArray(data), width, height)?.data.replace(/^[^#]*/, "");
  });
}
