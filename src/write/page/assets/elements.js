// Makes elements. Users' text only ever becomes text nodes and attribute values.

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {Node | string} Child */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, typeof value === "number" ? String(+value.toFixed(2)) : value);
  }
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * An element that the page is known to have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function part(selector, kind) {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * @param {string} label
 * @param {() => void} act
 * @param {Attributes} attributes
 */
export function button(label, act, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", act);
  return element;
}

/**
 * Radio buttons.
 * @param {string} id
 * @param {string[]} labels
 * @param {number} chosen
 * @param {(index: number) => void} choose
 */
export function choice(id, labels, chosen, choose) {
  const options = labels.map((label, index) => {
    const input = html("input", { type: "radio", name: id });
    input.checked = index === chosen;
    input.addEventListener("change", () => choose(index));
    return html("label", {}, input, label);
  });
  return html("div", { id, class: "choice", role: "radiogroup", "aria-label": "View" }, ...options);
}

/** @param {number} number */
export function grouped(number) {
  return number.toLocaleString("en-US");
}

/**
 * Such as "1 gene" or "1,200 genes".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Adds the first `step` items to `parent`, and a button that adds more.
 * @template T
 * @param {Element} parent
 * @param {T[]} items
 * @param {number} step
 * @param {(item: T) => HTMLElement} make
 * @param {(more: HTMLElement) => HTMLElement} wrap Fits the button to the parent.
 */
export function addInSteps(parent, items, step, make, wrap = (more) => more) {
  const added = items.slice(0, step).map(make);
  parent.append(...added);
  if (items.length <= step) return added;
  const label = `Show more (${grouped(items.length - step)} left)`;
  const more = wrap(button(label, showMore, { class: "more" }));
  parent.append(more);
  return added;

  function showMore() {
    more.remove();
    // The button had the focus, which would otherwise fall back to the top of the page.
    const [first] = addInSteps(parent, items.slice(step), step, make, wrap);
    first.tabIndex = Math.max(first.tabIndex, -1);
    first.focus({ preventScroll: true });
  }
}
