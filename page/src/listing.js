// Shows the lines of a program or the rules of a machine, with the next one lit.

import { element, reveal } from "./dom.js";

export class ListingView {
  /**
   * @param {[number, string][]} lines
   * @param {(line: number) => void} runTo
   */
  constructor(lines, runTo) {
    this.root = element("div", "listing");
    this.root.title = "Click a line to run to it";
    /** @type {Map<number, {row: HTMLElement, code: HTMLElement, text: string}>} */
    this.lines = new Map();
    for (const [number, text] of lines) {
      const code = element("code", "", ...pieces(text));
      const row = element("div", "line", element("span", "line-number", String(number)), code);
      row.addEventListener("click", () => runTo(number));
      this.lines.set(number, { row, code, text });
      this.root.append(row);
    }
    /** @type {number | null} */
    this.lit = null;
  }

  /** @param {{line: number | null, part?: [number, number]} | null} next */
  draw(next) {
    const before = this.lines.get(this.lit ?? 0);
    before?.row.classList.remove("lit");
    before?.code.replaceChildren(...pieces(before.text));
    this.lit = next?.line ?? null;
    const now = this.lines.get(this.lit ?? 0);
    if (!now) return;
    now.row.classList.add("lit");
    now.code.replaceChildren(...pieces(now.text, next?.part));
    reveal(this.root, now.row);
  }
}

/**
 * A line with its comment set apart. If it has as many `;`-separated parts as instructions, the
 * one that is next is marked.
 * @param {string} text
 * @param {[number, number]} [part]
 */
function pieces(text, part) {
  const commentAt = text.search(/(?<=^|\s|;)\/\/|$/);
  const code = text.slice(0, commentAt);
  const comment = element("span", "comment", text.slice(commentAt));
  const parts = [...code.matchAll(/[^;\s(][^;]*?(?=\s*(;|$))/g)];
  if (!part || part[1] < 2 || parts.length !== part[1]) return [code, comment];
  const { index, 0: whole } = parts[part[0]];
  const start = index + (/^\w+:\s+/.exec(whole)?.[0].length ?? 0);
  const end = index + whole.length;
  return [
    code.slice(0, start),
    element("mark", "", code.slice(start, end)),
    code.slice(end),
    comment,
  ];
}
