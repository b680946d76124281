// Replaces an element's markup. If only texts or attributes differ, just those are changed, which spares
// the browser from laying out every formula and chart again on each keystroke.

/** Texts are at even positions, and tags at odd ones. @typedef {{pieces: string[], nodes: (Node | undefined)[]}} Drawn */

/** @type {WeakMap<Element, Drawn>} */
const drawn = new WeakMap();

/** @type {Record<string, string>} */
const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'" };
/** @param {string} text */
const unescape = (text) => (text.includes("&") ? text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity) : text);

/**
 * The node that each piece became. None if the parser has added or moved any.
 * @param {Element} element
 * @param {string[]} pieces
 */
function nodesOf(element, pieces) {
  const walker = document.createTreeWalker(element);
  let matches = true;
  const nodes = pieces.map((piece, index) => {
    if (piece === "" || piece.startsWith("</")) return undefined;
    const node = walker.nextNode();
    matches &&= node?.nodeType === (index % 2 ? Node.ELEMENT_NODE : Node.TEXT_NODE);
    return node ?? undefined;
  });
  return matches && !walker.nextNode() ? nodes : [];
}

/** @type {(before: string, after: string, node: Node | undefined) => boolean} */
function change(before, after, node) {
  if (node instanceof Text) {
    node.data = unescape(after);
    return true;
  }
  // Attribute values are at odd positions, each after its name.
  const [old, parts] = [before.split('"'), after.split('"')];
  if (!(node instanceof Element) || old.length !== parts.length) return false;
  for (let index = 0; index < parts.length; index++) {
    if (parts[index] === old[index]) continue;
    if (index % 2 === 0) return false;
    node.setAttribute(parts[index - 1].slice(parts[index - 1].lastIndexOf(" ") + 1, -1), unescape(parts[index]));
  }
  return true;
}

/**
 * Whether the markup has the same elements as before. Pieces that are the same are not even cut out of it.
 * @type {(element: Element, before: Drawn, html: string) => boolean}
 */
function changeInPlace(element, { pieces, nodes }, html) {
  let start = 0;
  for (let index = 0; index < pieces.length; index++) {
    const found = index % 2 ? html.indexOf(">", start) + 1 : html.indexOf("<", start);
    const end = found < start ? html.length : found;
    if (end - start !== pieces[index].length || !html.startsWith(pieces[index], start)) {
      const piece = html.slice(start, end);
      // A browser's page translation replaces nodes, and a change to one that has gone would never be seen.
      if (!element.contains(nodes[index] ?? null) || !change(pieces[index], piece, nodes[index])) return false;
      pieces[index] = piece;
    }
    start = end;
  }
  return start === html.length;
}

/**
 * @param {Element} element
 * @param {string} html with every text and attribute value escaped
 */
export function patch(element, html) {
  const before = drawn.get(element);
  if (before && changeInPlace(element, before, html)) return;
  const pieces = html.split(/(<[^>]*>)/);
  element.innerHTML = html;
  drawn.set(element, { pieces, nodes: nodesOf(element, pieces) });
}
