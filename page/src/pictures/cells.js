// A machine as a program: each tape is a row of registers, and a pointer leads to its head's cell.

import { element } from "../dom.js";
import { digitsIn, numberOf, otherRegisters, symbolBox, writtenBefore } from "./memory.js";
import { framed, omitted, Stretch, widthInEms } from "./parts.js";

/** @import { ProgramReplay } from "../program.js" */
/** @import { CellPlace } from "../recording.js" */

/** In ems, as in the style sheet: a register, and the counts beside all of them. */
const REGISTER_WIDTH = 1.9;
const BESIDE_REGISTERS = 3;

/**
 * The cell in a register; null if that is not one of this tape.
 * @param {CellPlace} place
 * @param {number} register
 */
function cellIn({ cell0, stride }, register) {
  const folded = (register - cell0) / (stride / 2);
  if (folded < 0 || !Number.isInteger(folded)) return null;
  return folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2;
}

/**
 * @param {CellPlace} place
 * @param {number} cell
 */
function registerOf({ cell0, stride }, cell) {
  return cell0 + Math.abs(cell) * stride - (cell < 0 ? stride / 2 : 0);
}

export class CellPicture {
  /**
   * @param {ProgramReplay} replay
   * @param {number} layer
   * @param {CellPlace[]} places
   */
  constructor(replay, layer, places) {
    this.replay = replay;
    this.layer = layer;
    this.tapes = places.map((place) => {
      // Every cell that the run writes keeps its room from the start, with one more on each side.
      const cells = replay.data.registers.map(([number]) => cellIn(place, Number(number)) ?? 0);
      const first = cells.reduce((one, other) => Math.min(one, other), 0) - 1;
      const end = cells.reduce((one, other) => Math.max(one, other), 0) + 2;
      return { place, first, end, stretch: new Stretch() };
    });
    this.isWhole = true;
    this.canvas = element("div", "");
    const caption =
      "Each cell is a register, whose number stands below it. A head is a register that points " +
      "to its cell, so a move is one addition.";
    this.root = framed("cells", caption, this.canvas);
  }

  /** @param {number[]} steps */
  draw(steps) {
    const step = steps[this.layer];
    const room = widthInEms(this.canvas) - BESIDE_REGISTERS;
    const capacity = Math.max(4, Math.floor(room / REGISTER_WIDTH));
    this.isWhole = this.tapes.every(({ first, end }) => end - first <= capacity);
    const rows = this.tapes.map((_, tape) => this.row(tape, step, capacity));
    this.canvas.replaceChildren(otherRegisters(this.replay, step), ...rows);
  }

  /**
   * @param {number} tape
   * @param {number} step
   * @param {number} capacity
   */
  row(tape, step, capacity) {
    const { replay } = this;
    const { place, stretch } = this.tapes[tape];
    const pointer = digitsIn(replay, step, place.pointer);
    const address = pointer === null ? null : Number(numberOf(pointer));
    const head = address === null ? null : cellIn(place, address);
    const first = Math.min(this.tapes[tape].first, head ?? 0);
    const end = Math.max(this.tapes[tape].end, (head ?? 0) + 1);
    const [from, to] = stretch.around(first, end, capacity, head ?? 0);
    const written = writtenBefore(replay, step);

    const cells = Array.from({ length: to - from }, (_, offset) => {
      const register = registerOf(place, from + offset);
      const box = symbolBox(replay, digitsIn(replay, step, register) ?? "");
      box.classList.toggle("marked", from + offset === head);
      box.classList.toggle("written", register === written);
      box.title = `cell ${from + offset}`;
      return element("div", "slot", box, element("small", "", String(register)));
    });
    const chip = element(
      "span",
      "chip",
      `head ${tape + 1} `,
      element("small", "", `r${place.pointer} `),
    );
    chip.append(element("code", "", String(address ?? "–")));
    chip.classList.toggle("written", place.pointer === written);
    const arrow = element("div", "pointer");
    arrow.style.setProperty("--cells", String((head ?? from) - from));
    arrow.style.visibility = head === null ? "hidden" : "";
    const cutOff = element(
      "span",
      "cut-off",
      ...(from > first ? ["‹ ", omitted(from - first)] : []),
    );
    const row = element("div", "slots", ...cells, ...(to < end ? [omitted(end - to)] : []));
    return element("div", "register-row", element("div", "", chip, cutOff), arrow, row);
  }
}
