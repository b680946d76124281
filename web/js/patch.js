// Replaces an element's markup. If only texts or attributes differ, just those are changed, which spares
// the browser from laying out every formula and chart again on each keystroke.

/** @type {WeakMap<Element, {pieces: string[], nodes: (Node | undefined)[]}>} */
const drawn = new WeakMap();

/** @type {Record<string, string>} */
const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'" };
/** @param {string} text */
const unescape = (text) => text.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
const VALUES = /"[^"]*"/g;

/**
 * The node that each piece became: texts are at even positions, and tags at odd ones.
 * None if the parser has added or moved any.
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
  if (!(node instanceof Element) || before.replace(VALUES, "") !== after.replace(VALUES, "")) return false;
  for (const [whole, name, value] of after.matchAll(/ ([\w-]+)="([^"]*)"/g)) {
    if (!before.includes(whole)) node.setAttribute(name, unescape(value));
  }
  return true;
}

/**
 * @param {Element} element
 * @param {string} html with every text and attribute value escaped
 */
export function patch(element, html) {
  const pieces = html.split(/(<[^>]*>)/);
  const before = drawn.get(element);
  const same = (/** @type {string} */ piece, /** @type {number} */ index) =>
    before !== undefined && (piece === before.pieces[index] || change(before.pieces[index], piece, before.nodes[index]));
  if (before?.pieces.length === pieces.length && pieces.every(same)) {
    before.pieces = pieces;
  } else {
    element.innerHTML = html;
    drawn.set(element, { pieces, nodes: nodesOf(element, pieces) });
  }
}
