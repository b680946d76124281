// Reads a PDF back with Poppler.

import { execFileSync } from "node:child_process";

import { PNG } from "pngjs";

export const poppler = (program, options, pdf) => execFileSync(program, options, { input: Buffer.from(pdf), maxBuffer: 1e8 });
export const textOf = (pdf) => String(poppler("pdftotext", ["-", "-"], pdf));
export const picture = (pdf, dpi) => PNG.sync.read(poppler("pdftoppm", ["-png", "-singlefile", "-r", String(dpi), "-"], pdf));
