// Tells of the gene under the pointer, or of the one that the arrow keys have reached.

import { part } from "./elements.js";

const tooltip = part("#tooltip", HTMLElement);

/** @type {Element | undefined} */
let described;

export function hideTooltip() {
  described?.classList.remove("current");
  tooltip.hidden = true;
}

/**
 * @param {Element} element
 * @param {string} text
 */
function showTooltip(element, text) {
  hideTooltip();
  described = element;
  element.classList.add("current");
  tooltip.textContent = text;
  tooltip.hidden = false;
  tooltip.style.left = "0";
  const [target, own] = [element.getBoundingClientRect(), tooltip.getBoundingClientRect()];
  const fitsBelow = target.bottom + own.height + 8 < innerHeight;
  tooltip.style.left = `${Math.max(4, Math.min(target.left, innerWidth - own.width - 20))}px`;
  tooltip.style.top = `${fitsBelow ? target.bottom + 4 : target.top - own.height - 4}px`;
}

/**
 * Makes `image` one stop for the Tab key, within which the arrow keys move.
 * @param {SVGSVGElement} image
 * @param {Element[]} items
 * @param {(index: number) => string} describeItem
 * @param {(index: number) => void} [choose]
 * @param {number} [current] The item that the keys start from.
 */
export function explain(image, items, describeItem, choose, current = 0) {
  if (items.length === 0) return;
  const show = (/** @type {number} */ index) => {
    current = Math.max(0, Math.min(index, items.length - 1));
    showTooltip(items[current], describeItem(current));
  };
  items.forEach((item, index) => {
    item.addEventListener("pointerenter", () => show(index));
    item.addEventListener("pointerleave", hideTooltip);
    item.addEventListener("click", () => choose?.(index));
  });
  image.tabIndex = 0;
  image.addEventListener("focus", () => show(current));
  image.addEventListener("blur", hideTooltip);
  image.addEventListener("keydown", (event) => {
    const [before, after] = [current - 1, current + 1];
    const arrows = { ArrowLeft: before, ArrowUp: before, ArrowRight: after, ArrowDown: after };
    const next = { ...arrows, Home: 0, End: items.length }[event.key];
    if (event.key === "Escape") hideTooltip();
    if (event.key === "Enter") choose?.(current);
    if (next === undefined) return;
    event.preventDefault();
    show(next);
  });
}
