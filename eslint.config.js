import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "calc", "test-results"] },
  js.configs.recommended,
  { files: ["web/**"], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
  // These also hold functions that run in the page.
  { ignores: ["web/**"], languageOptions: { globals: { ...globals.node, ...globals.browser, arcstep: "readonly", arcstepHost: "readonly" } } },
];
