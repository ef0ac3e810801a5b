// Shows one tape. It is shown whole if it fits, wrapped if need be, and otherwise follows its head.

import { button, clamp, element, grouped } from "./dom.js";
import { symbolAt } from "./tape-notes.js";

/** @import { Tape } from "./machine.js" */
/** @import { TapeNotes } from "./tape-notes.js" */
/** @typedef {(shown: {from: number, to: number}) => TapeNotes} Annotate */

/** The widths of a cell, in ems. */
const WIDEST_CELL = 1.75;
const NARROWEST_CELL = 0.92;
/** The head keeps this many cells from an edge, if there is more tape. */
const HEAD_MARGIN = 2;

export class TapeView {
  /**
   * @param {string} name
   * @param {string} role
   * @param {number} blank
   * @param {boolean} hasLabels
   */
  constructor(name, role, blank, hasLabels) {
    this.blank = blank;
    this.hasLabels = hasLabels;
    this.mostRows = 1;
    this.isWhole = true;
    this.from = 0;
    this.capacity = 1;
    /** @type {{tape: Tape, annotate?: Annotate} | null} */
    this.last = null;
    this.left = button("", `Show more of ${name} on the left`, () => this.pan(-1));
    this.right = button("", `Show more of ${name} on the right`, () => this.pan(1));
    this.rows = element("div", "rows");
    const heading = [element("b", "", name), element("span", "role", role), this.left, this.right];
    this.root = element("div", "tape", element("div", "tape-heading", ...heading), this.rows);
    heading[1].title = role;
  }

  /** @param {1 | -1} direction */
  pan(direction) {
    if (!this.last) return;
    this.from += direction * Math.ceil(this.capacity / 2);
    this.draw(this.last.tape, this.last.annotate, false);
  }

  /**
   * @param {Tape} tape
   * @param {Annotate} [annotate]
   * @param {boolean} followsHead
   */
  draw(tape, annotate, followsHead = true) {
    this.last = { tape, annotate };
    const { columns, rows } = this.grid(tape.cells.length);
    this.capacity = columns * rows;
    this.isWhole = tape.cells.length <= this.capacity;
    const used = this.usedCells(tape);
    if (this.isWhole) this.from = tape.origin - Number(tape.cells.length < this.capacity);
    else this.move(tape.head, used, followsHead);
    const to = this.from + this.capacity - 1;
    const notes = annotate?.({ from: this.from, to }) ?? { spans: [] };
    const starts = Array.from({ length: rows }, (_, row) => this.from + row * columns);
    this.rows.style.setProperty("--columns", String(columns));
    this.rows.replaceChildren(...starts.map((from) => this.row(tape, from, columns, notes)));
    this.left.hidden = this.from <= used.from;
    this.right.hidden = to >= used.to;
    this.left.textContent = `‹ ${grouped(this.from - used.from)}`;
    this.right.textContent = `${grouped(used.to - to)} ›`;
  }

  /**
   * From the first to the last cell that is not blank or has the head.
   * @param {Tape} tape
   */
  usedCells({ cells, origin, head }) {
    let from = 0;
    let to = cells.length - 1;
    while (from < head - origin && cells[from] === this.blank) from++;
    while (to > head - origin && cells[to] === this.blank) to--;
    return { from: origin + from, to: origin + to };
  }

  /**
   * Moves the shown cells as rarely as it can, but keeps them on what is used.
   * @param {number} head
   * @param {{from: number, to: number}} used
   * @param {boolean} followsHead
   */
  move(head, used, followsHead) {
    const atStart = used.from - HEAD_MARGIN;
    const atEnd = used.to + HEAD_MARGIN + 1 - this.capacity;
    if (atEnd <= atStart) {
      if (this.from < atEnd || this.from > atStart) this.from = Math.floor((atStart + atEnd) / 2);
      return;
    }
    const offset = head - this.from;
    if (followsHead && (offset < HEAD_MARGIN || offset >= this.capacity - HEAD_MARGIN)) {
      this.from = head - (this.capacity >> 1);
    }
    // Room beyond the ends lets a tape grow for a while before it moves again.
    const slack = this.capacity >> 2;
    this.from = clamp(this.from, atStart - slack, atEnd + slack);
  }

  /**
   * It depends on the longest that the tape gets, so nothing jumps about during a run.
   * @param {number} length
   */
  grid(length) {
    const ems = this.rows.clientWidth / Number.parseFloat(getComputedStyle(this.rows).fontSize);
    const most = Math.max(8, Math.floor(ems / NARROWEST_CELL));
    const rows = clamp(Math.ceil((length + 2) / most), 1, this.mostRows);
    const columns = clamp(Math.ceil((length + 2) / rows), Math.floor(ems / WIDEST_CELL), most);
    return { columns, rows };
  }

  /**
   * @param {Tape} tape
   * @param {number} from
   * @param {number} columns
   * @param {TapeNotes} notes
   */
  row(tape, from, columns, notes) {
    const row = element("div", this.hasLabels ? "row labelled" : "row");
    const spans = notes.spans.filter((span) => span.to >= from && span.from < from + columns);
    /** @type {(part: HTMLElement, line: number, column: number, width?: number) => void} */
    const put = (part, line, column, width = 1) => {
      part.style.gridArea = `${line} / ${column + 1} / auto / span ${width}`;
      row.append(part);
    };
    for (const [index, span] of spans.entries()) {
      const start = Math.max(span.from, from);
      const label = element("span", "span", span.label);
      label.title = span.label;
      // A label may run on to the next one.
      put(label, 1, start - from, Math.max(1, (spans[index + 1]?.from ?? from + columns) - start));
    }
    for (let column = 0; column < columns; column++) {
      const position = from + column;
      const cell = this.cell(symbolAt(tape, position, this.blank), position === tape.head);
      const span = spans.find((span) => span.from <= position && position <= span.to);
      if (span) cell.classList.add(position < span.split ? "tint-0" : "tint-1");
      cell.dataset.position = String(position);
      cell.title = `cell ${position}`;
      put(cell, 2, column);
    }
    return row;
  }

  /**
   * @param {string} symbol
   * @param {boolean} isHead
   */
  cell(symbol, isHead) {
    const cell = element("span", "cell", symbol);
    cell.classList.toggle("head", isHead);
    cell.classList.toggle("blank", symbol.codePointAt(0) === this.blank);
    return cell;
  }
}
