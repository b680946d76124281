// Scales a slide to its screen. One that would overflow is laid out on a larger sheet, and so drawn smaller.

/** The least sheet, in CSS pixels. At 1024 × 768 it makes the text about 23 px high. */
const [WIDTH, HEIGHT] = [780, 530];
const SHRINK = 0.96;
const MOST_TRIES = 40;

/** @param {Element} panel */
const overflows = (panel) => panel.scrollHeight > panel.clientHeight + 1 || panel.scrollWidth > panel.clientWidth + 1;

/** @param {HTMLElement} screen holds one `.slide`, and says in `data-at` which it is */
export function keepFitted(screen) {
  let [fittedFor, scale] = ["", 1];
  const fit = () => {
    const { clientWidth: width, clientHeight: height, dataset } = screen;
    const { style } = /** @type {HTMLElement} */ (screen.firstElementChild);
    // Within one slide it only shrinks, so that a slider does not make the text jump.
    if (fittedFor !== `${dataset.at} ${width} ${height}`) scale = Math.min(width / WIDTH, height / HEIGHT);
    fittedFor = `${dataset.at} ${width} ${height}`;
    for (let tries = 0; tries < MOST_TRIES && scale > 0; tries++, scale *= SHRINK) {
      Object.assign(style, { width: `${width / scale}px`, height: `${height / scale}px`, transform: `scale(${scale})` });
      if (![...screen.querySelectorAll(".panel")].some(overflows)) break;
    }
  };
  let frame = 0;
  const soon = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(fit);
  };
  new ResizeObserver(fit).observe(screen);
  new MutationObserver(soon).observe(screen, { childList: true, characterData: true, subtree: true });
  document.fonts.ready.then(soon);
}
