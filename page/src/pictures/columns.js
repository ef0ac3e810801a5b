// Several tapes on one: the tape is cut into columns, and each column stands upright.
//
//   tape   a x b y c z # 0 1        track 1   a b c   #  0  1
//                                   track 2   x y z

import { element } from "../dom.js";
import { symbolAt } from "../tape-notes.js";
import { framed, omitted, Stretch, widthInEms } from "./parts.js";

/** @import { MachineReplay, Tape } from "../machine.js" */
/** @import { ColumnNotes } from "../recording.js" */

/** In ems, as in the style sheet: a column, and the names and counts beside all of them. */
const COLUMN_WIDTH = 1.5;
const BESIDE_COLUMNS = 7.5;

export class ColumnPicture {
  /**
   * @param {MachineReplay} replay
   * @param {number} layer
   * @param {ColumnNotes} notes
   */
  constructor(replay, layer, notes) {
    this.replay = replay;
    this.layer = layer;
    this.notes = notes;
    this.meanings = new Map(notes.cells.map(([cell, ...meaning]) => [cell, meaning]));
    this.stretch = new Stretch();
    this.isWhole = true;
    this.canvas = element("div", "");
    const caption =
      "The one tape runs down each column in turn. A column has a cell of every tape, and blue " +
      "marks their heads. The one real head, in yellow, has to walk from mark to mark.";
    this.root = framed("columns", caption, this.canvas);
    this.root.style.setProperty("--tracks", String(notes.count));
  }

  /** @param {number[]} steps */
  draw(steps) {
    const { count, end } = this.notes;
    const [tape] = this.replay.tapesAt(steps[this.layer]);
    const { blank } = this.replay.data;
    const head = tape.head - tape.origin;
    const firstUsed = tape.cells.findIndex((symbol) => symbol !== blank);
    const first = firstUsed < 0 ? head : Math.min(head, firstUsed);
    const last = Math.max(
      head,
      tape.cells.findLastIndex((symbol) => symbol !== blank),
    );
    // Before loading and after the output there is no end mark, and every cell stands alone.
    const mark = Math.max(first, tape.cells.indexOf(end.codePointAt(0) ?? 0));
    const columns = Math.ceil((mark - first) / count);
    /** @param {number} index Of a cell. */
    const placeOf = (index) => columns + Math.floor((index - mark) / (index < mark ? count : 1));

    const capacity = Math.max(
      5,
      Math.floor((widthInEms(this.canvas) - BESIDE_COLUMNS) / COLUMN_WIDTH),
    );
    const longest = Math.max(tape.cells.length / count + 4, placeOf(last) + 1);
    this.isWhole = longest <= capacity;
    const [from, to] = this.stretch.around(0, placeOf(last) + 1, capacity, placeOf(head));
    const parts = Array.from({ length: to - from }, (_, offset) => {
      const behindMark = from + offset - columns;
      if (behindMark >= 0) return this.lone(tape, tape.origin + mark + behindMark);
      return this.column(tape, tape.origin + mark + behindMark * count);
    });
    const names = Array.from({ length: count }, (_, track) =>
      element("span", "", `tape ${track + 1}`),
    );
    const cutOff = placeOf(last) + 1 - to;
    this.canvas.classList.toggle("shifting", this.replay.doingAt(steps[this.layer]).hidesTracks);
    this.canvas.replaceChildren(
      element("div", "track-names", ...(columns > 0 ? names : [])),
      ...(from > 0 ? [omitted(from)] : []),
      ...parts.slice(0, Math.max(0, columns - from)),
      this.rest(parts.slice(Math.max(0, columns - from)), columns > 0),
      ...(cutOff > 0 ? [omitted(cutOff)] : []),
    );
  }

  /**
   * @param {Tape} tape
   * @param {number} start The position of its first cell.
   */
  column(tape, start) {
    const cells = Array.from({ length: this.notes.count }, (_, track) => {
      const symbol = symbolAt(tape, start + track, this.replay.data.blank);
      const [meaning, isMarked] = this.meanings.get(symbol) ?? [symbol, false];
      const cell = element("span", "box", meaning);
      cell.classList.toggle("marked", isMarked);
      cell.classList.toggle("blank", meaning.codePointAt(0) === this.replay.data.blank);
      cell.classList.toggle("scanned", start + track === tape.head);
      return cell;
    });
    return element("div", "column", ...cells);
  }

  /**
   * @param {Tape} tape
   * @param {number} position
   */
  lone(tape, position) {
    const symbol = symbolAt(tape, position, this.replay.data.blank);
    return element("span", position === tape.head ? "box scanned" : "box", symbol);
  }

  /**
   * The cells that belong to no column.
   * @param {HTMLElement[]} cells
   * @param {boolean} followsColumns
   */
  rest(cells, followsColumns) {
    const label = followsColumns
      ? "end mark, return address, unread input"
      : "the plain tape, while the input is spread or the output gathered";
    const note = element("small", "", cells.length > 0 ? label : "");
    return element("div", "rest", element("div", "", ...cells), note);
  }
}
