// The page inside a course site's frame: no navigation, and a word about whatever the frame denies.

/** @type {HTMLElement | undefined} */
let notice;

/** @param {string} words */
function say(words) {
  notice ??= Object.assign(document.createElement("p"), { className: "notice on-screen framed", role: "status" });
  const href = location.href.replace(/([?&])embed=1&?/, "$1");
  notice.replaceChildren(`${words} `, Object.assign(document.createElement("a"), { href, target: "_blank", textContent: "Open ArcStep in its own tab." }));
  document.body.prepend(notice);
}

export function settleIntoFrame() {
  document.documentElement.classList.toggle("embedded", /[?&]embed=1(&|$)/.test(location.hash));
  try {
    localStorage.getItem("arcstep.theme");
  } catch {
    if (window !== top) say("This frame does not allow storage. Everything works, but nothing is kept once it closes.");
  }
}

/** A frame that refuses a download does not tell the page. */
export function doubtDownload() {
  if (window !== top) say("If no file has arrived, this frame does not allow downloads.");
}
