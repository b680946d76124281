// Made-up studies of any size, for the benchmarks.

import { createHash } from "node:crypto";

import { strToU8, zipSync } from "fflate";

const MOST_ROWS = 50_000;
const HEADINGS = [
  "Name", "Scenario", "Voltage (kV)", "Bolted fault current (kA)", "Electrodes", "Gap (mm)", "Working distance (mm)",
  "Height (mm)", "Width (mm)", "Depth (mm)", "Arc duration (ms)", "Reduced arc duration (ms)", "Notes",
];

/** Text that does not compress. It has no D, for a chance "DC" would be asked about. @type {(seed: number, length: number) => string} */
const noise = (seed, length) =>
  createHash("shake128", { outputLength: length }).update(String(seed)).digest("base64url").slice(0, length).replace(/d/gi, "x");

/** Three scenarios to a location. @type {(count: number, noteLength: number) => (string | number)[][]} */
const rows = (count, noteLength) =>
  Array.from({ length: count }, (_, index) => [
    `Bus ${Math.floor(index / 3)}`, `Scenario ${index % 3}`, 0.48, 10 + (index % 47), "VCB", 32, 609.6, 508, 508, 508, 50 + (index % 90), 300,
    noise(index, noteLength),
  ]);

/** @param {number} count */
export const table = (count, noteLength = 0) => Buffer.from([HEADINGS, ...rows(count, noteLength)].join("\n"));

export const largestTable = () => table(MOST_ROWS, 435);

export function largestStudy() {
  const location = (/** @type {(string | number)[]} */ [name, , voltage_kv, bolted_current_ka, electrodes, gap_mm, working_distance_mm, ...rest]) => {
    const [height_mm, width_mm, depth_mm, full_ms, reduced_ms, notes] = rest;
    const [enclosure, duration] = [{ height_mm, width_mm, depth_mm }, { kind: "fixed", full_ms, reduced_ms }];
    const arcCase = { method: "ieee1584-2018", voltage_kv, bolted_current_ka, electrodes, gap_mm, working_distance_mm, enclosure, duration };
    return { name, notes, scenarios: [{ case: arcCase }] };
  };
  return Buffer.from(JSON.stringify({ locations: rows(MOST_ROWS, 190).map(location) }));
}

/** An XLSX file. @param {Record<string, (string | number)[][]>} sheets the rows of each, by its name */
export function workbook(sheets) {
  const cell = (/** @type {string | number} */ value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const schemas = "http://schemas.openxmlformats.org";
  const links = (/** @type {string} */ type, /** @type {string[]} */ targets) =>
    `<Relationships xmlns="${schemas}/package/2006/relationships">` +
    targets.map((target, index) => `<Relationship Id="r${index}" Type="${schemas}/officeDocument/2006/relationships/${type}" Target="${target}"/>`).join("") +
    "</Relationships>";
  const names = Object.keys(sheets);
  const paths = names.map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const listed = names.map((name, index) => `<sheet name="${name}" r:id="r${index}"/>`).join("");
  const parts = [
    ["_rels/.rels", links("officeDocument", ["xl/workbook.xml"])],
    ["xl/_rels/workbook.xml.rels", links("worksheet", paths)],
    ["xl/workbook.xml", `<workbook xmlns:r="${schemas}/officeDocument/2006/relationships"><sheets>${listed}</sheets></workbook>`],
    ...Object.values(sheets).map((own, index) => {
      const data = own.map((row, at) => `<row r="${at + 1}">${row.map(cell).join("")}</row>`).join("");
      return [`xl/${paths[index]}`, `<worksheet><sheetData>${data}</sheetData></worksheet>`];
    }),
  ];
  return Buffer.from(zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)]))));
}

/** Unused columns of numbers bring it near the limit of 250 MB unpacked as well. */
export function largestWorkbook() {
  const unusedHeadings = Array.from({ length: 115 }, (_, index) => `Spare ${1000 + index}`);
  const unused = unusedHeadings.map(() => 0.30000000000000004);
  return workbook({ Study: [[...HEADINGS, ...unusedHeadings], ...rows(MOST_ROWS, 584).map((row) => [...row, ...unused])] });
}
