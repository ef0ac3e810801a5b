// Builds elements. Text only ever becomes text nodes, so no name or symbol can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {string} label What it does, for a tooltip and a screen reader.
 * @param {() => void} action
 */
export function button(text, label, action) {
  const made = element("button", "", text);
  made.type = "button";
  made.title = label;
  made.setAttribute("aria-label", label);
  made.addEventListener("click", action);
  return made;
}

/**
 * @template {Element} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page has no #${id}`);
}

/**
 * Scrolls `box`, and never the page, so that `inner` is well inside it.
 * @param {Element} box
 * @param {Element} inner
 */
export function reveal(box, inner) {
  const outer = box.getBoundingClientRect();
  const { top, bottom, left, right } = inner.getBoundingClientRect();
  if (top < outer.top || bottom > outer.bottom - 8) {
    box.scrollTop += (top + bottom - outer.top - outer.bottom) / 2;
  }
  if (right - left < outer.width && (left < outer.left || right > outer.right)) {
    box.scrollLeft += (left + right - outer.left - outer.right) / 2;
  }
}

const GROUPED = new Intl.NumberFormat("en");

/** @param {number | bigint} count */
export function grouped(count) {
  return GROUPED.format(count);
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}
