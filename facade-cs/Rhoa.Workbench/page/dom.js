// Views describe elements, and `patch` changes only what differs, so that focus and half-typed text survive.
// Text only ever becomes a text node or an attribute: nothing here parses markup.

/** @typedef {Record<string, unknown>} Props */
/** @typedef {{ tag: string, props: Props, children: View[] } | string} View */
/** @typedef {View | false | null | undefined} Maybe */
/** @typedef {Maybe | (Maybe | Maybe[])[]} Child */

const SVG = "http://www.w3.org/2000/svg";

/** @type {WeakMap<Node, View>} */
const shown = new WeakMap();

/**
 * An absent child keeps its place as empty text, so that its siblings keep their elements.
 * @param {string} tag
 * @param {Props} props Attributes, `on…` handlers, a `style` object, and a `key` whose change replaces the element.
 * @param {...Child} children
 * @returns {View}
 */
export function h(tag, props = {}, ...children) {
  return { tag, props, children: children.flat(2).map((child) => child || "") };
}

/**
 * Makes a view that is only built again, and compared again, when its arguments are other objects.
 * @template {unknown[]} Arguments
 * @param {(...values: Arguments) => View} build
 * @returns {(...values: Arguments) => View}
 */
export function remembered(build) {
  /** @type {{ values: Arguments, view: View } | undefined} */
  let last;
  return (...values) => {
    if (!last?.values.every((value, i) => value === values[i])) {
      last = { values, view: build(...values) };
    }
    return last.view;
  };
}

/**
 * @param {Element} parent
 * @param {View[]} views
 */
export function patch(parent, views) {
  const nodes = [...parent.childNodes];
  views.forEach((view, i) => {
    const before = nodes[i] && shown.get(nodes[i]);
    if (before === view) {
      return;
    }
    const isKept = before !== undefined && isAlike(before, view);
    const node = isKept ? nodes[i] : create(parent, view);
    if (typeof view === "string") {
      node.textContent = view;
    } else {
      const element = /** @type {HTMLElement} */ (node);
      patch(element, view.children);
      update(element, isKept && typeof before !== "string" ? before.props : {}, view.props);
    }
    shown.set(node, view);
    if (!nodes[i]) {
      parent.append(node);
    } else if (!isKept) {
      nodes[i].replaceWith(node);
    }
  });
  nodes.slice(views.length).forEach((node) => node.remove());
}

/**
 * @param {View} a
 * @param {View} b
 */
function isAlike(a, b) {
  return typeof a === "string" || typeof b === "string"
    ? typeof a === typeof b
    : a.tag === b.tag && a.props.key === b.props.key;
}

/**
 * @param {Element} parent
 * @param {View} view
 */
function create(parent, view) {
  if (typeof view === "string") {
    return document.createTextNode("");
  }
  const isSvg = view.tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, view.tag) : document.createElement(view.tag);
}

/**
 * @param {HTMLElement} element
 * @param {Props} before
 * @param {Props} after
 */
function update(element, before, after) {
  for (const name of Object.keys({ ...before, ...after })) {
    const value = after[name];

    // Text that was refused goes with its error, or it would look accepted.
    const isForgiven = name === "value" && before["aria-invalid"] && !after["aria-invalid"];
    if (name === "key" || (value === before[name] && !isForgiven)) {
      continue;
    }
    if (name === "style") {
      Object.assign(element.style, value);
      continue;
    }
    if (name.startsWith("on") || name === "value" || name === "checked") {
      Object.assign(element, { [name]: value ?? null });
    }
    if (name.startsWith("on") || value === undefined || (value === false && !name.startsWith("aria-"))) {
      element.removeAttribute(name);
    } else {
      element.setAttribute(name, String(value));
    }
  }
}

/**
 * If the change removes the focused element, the nearest that is left takes over.
 * @param {() => void} change
 */
export function keepingFocus(change) {
  const around = [];
  for (
    let ancestor = document.activeElement;
    ancestor && ancestor !== document.body;
    ancestor = ancestor.parentElement
  ) {
    around.push(ancestor);
  }
  change();
  if (around.length > 0 && !around[0].isConnected) {
    const heirs = around
      .filter((ancestor) => ancestor.isConnected)
      .map(
        (ancestor) =>
          ancestor.querySelector("[aria-current=true]") ?? ancestor.querySelector("input, select, main button:enabled"),
      );
    /** @type {HTMLElement | undefined} */ (heirs.find(Boolean))?.focus();
  }
}

/**
 * The field that an event comes from.
 * @param {Event} event
 */
export function field(event) {
  return /** @type {HTMLInputElement} */ (event.target);
}
