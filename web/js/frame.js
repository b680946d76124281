// The page inside a course site's frame: no navigation, a way round what a sandbox denies, and a word about the rest.

const isFramed = window !== top;
/** A dialog that is over sooner than this was never shown. */
const UNSHOWN_MS = 50;

/** @type {<K extends keyof HTMLElementTagNameMap>(tag: K, properties: Partial<HTMLElementTagNameMap[K]>) => HTMLElementTagNameMap[K]} */
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

const ownAddress = () => location.href.replace(/([?&])embed=1&?/, "$1");

/** @type {HTMLElement | undefined} */
let notice;

/** @param {string} words */
function say(words) {
  notice ??= make("p", { className: "notice on-screen framed", role: "status" });
  const link = make("a", { href: ownAddress(), target: "_blank", textContent: "Open ArcStep in its own tab." });
  link.onclick = (event) => {
    event.preventDefault();
    if (!open(ownAddress())) tell("This frame does not allow new tabs. Copy this address into one:", ownAddress());
  };
  notice.replaceChildren(`${words} `, link);
  document.body.prepend(notice);
}

/**
 * A dialog of the page's own, which no sandbox can deny.
 * @param {string} words
 * @param {string[]} answers the labels of its buttons
 * @param {string} [toCopy]
 * @returns {Promise<string>} the one that was chosen
 */
function converse(words, answers, toCopy) {
  const dialog = make("dialog", { className: "brief", ariaLabel: words });
  const buttons = make("div", { className: "row" });
  buttons.append(...answers.map((textContent) => make("button", { textContent, onclick: () => dialog.close(textContent) })));
  const box = toCopy && make("textarea", { className: "to-copy", readOnly: true, ariaLabel: "Text to copy", value: toCopy });
  dialog.append(make("p", { textContent: words }), box || "", buttons);
  document.body.append(dialog);
  dialog.showModal();
  if (box) box.select();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}

/** @type {(words: string, toCopy?: string) => void} */
export const tell = (words, toCopy) => void converse(words, ["Close"], toCopy);

/** A sandbox answers no to the browser's own question, without showing it. @param {string} question */
export async function ask(question) {
  const asked = performance.now();
  if (confirm(question)) return true;
  const wasDenied = isFramed && performance.now() - asked < UNSHOWN_MS;
  return wasDenied && (await converse(question, ["Cancel", "Yes"])) === "Yes";
}

/** A sandbox ignores the request without a word. */
export function print() {
  let hasBegun = false;
  addEventListener("beforeprint", () => (hasBegun = true), { once: true });
  window.print();
  if (isFramed) setTimeout(() => hasBegun || tell("This frame does not allow printing. Open this address in a tab of its own, and print there:", ownAddress()), 500);
}

/** No form here goes anywhere, but a sandbox stops one before the page hears of it. @param {Event} event */
function submitInPage(event) {
  const control = event.target instanceof Element ? event.target.closest("button") : null;
  if (control?.type !== "submit" || !control.form) return;
  event.preventDefault();
  control.form.dispatchEvent(new SubmitEvent("submit", { bubbles: true, cancelable: true }));
}

export function settleIntoFrame() {
  document.documentElement.classList.toggle("embedded", /[?&]embed=1(&|$)/.test(location.hash));
  if (!isFramed) return;
  addEventListener("click", submitInPage);
  try {
    localStorage.getItem("arcstep.theme");
  } catch {
    say("This frame does not allow storage, so nothing is kept once it closes.");
  }
}

/** A frame that refuses a download does not tell the page. */
export function doubtDownload() {
  if (isFramed) say("If no file has arrived, this frame does not allow downloads.");
}
