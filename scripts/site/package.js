// Packs the site in dist/ into dist/arcstep.html, which works with no server, and into dist/arcstep-site.zip.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { zipSync } from "fflate";

/** @param {string} name */
const read = (name) => readFileSync(`dist/${name}`);
/** @param {string} text */
const hashSource = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

function singleFile() {
  const script = String(read("js/boot.js"));
  const styles = `${read("styles.css")}${read("pages.css")}`.replace(/url\("?(assets\/[^")]+)"?\)/g, (_, font) => `url("data:font/sfnt;base64,${read(font).toString("base64")}")`);
  const files = new Map(["app.js", "app_bg.wasm", "pages.js", "pages_bg.wasm", "tasks_bg.wasm"].map((name) => [name, read(name)]));
  files.set("js/worker.js", Buffer.concat([read("tasks.js"), read("js/worker.js")]));
  const packed = [...files].map(([name, bytes]) => `<script type="text/plain" data-file="${name}">${gzipSync(bytes).toString("base64")}</script>`);
  const policy =
    `default-src 'none'; script-src ${hashSource(script)} blob: 'wasm-unsafe-eval'; style-src ${hashSource(styles)}; ` +
    "img-src data:; font-src data:; connect-src blob:; worker-src blob:; base-uri 'none'; form-action 'none'";
  const licences = ["assets/math-LICENSE.txt", "assets/label-LICENSE.txt"].map((name) => `<script type="text/plain">${read(name)}</script>`);
  const icon = `<link rel="icon" href="data:image/png;base64,${read("assets/icon-48.png").toString("base64")}">`;

  return String(read("index.html"))
    .replace(/\s*(<link [^>]*>|<script[^>]*><\/script>|<!--.*?-->)/g, "")
    .replace(/(Content-Security-Policy" content=")[^"]*/, (_, start) => start + policy)
    .replace("</head>", () => `${icon}<style>${styles}</style></head>`)
    .replace("</body>", () => `${[...packed, ...licences].join("\n")}<script type="module">${script}</script></body>`);
}

writeFileSync("dist/arcstep.html", singleFile());

const names = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((name) => statSync(`dist/${name}`).isFile() && !name.endsWith(".zip"));
writeFileSync("dist/arcstep-site.zip", zipSync(Object.fromEntries(names.map((name) => [name, read(name)]))));
console.log("The site is in dist/, with dist/arcstep.html and dist/arcstep-site.zip.");
