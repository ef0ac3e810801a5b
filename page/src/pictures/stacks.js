// A machine as a program: each tape is two stacks, and the symbol between them.

import { element } from "../dom.js";
import { digitsIn, numberOf, otherRegisters, symbolBox, writtenBefore } from "./memory.js";
import { framed, omitted } from "./parts.js";

/** @import { ProgramReplay } from "../program.js" */
/** @import { StackPlace } from "../recording.js" */

/** A stack shows this many of its symbols, and its number up to this many bits. */
const STACK_SYMBOLS = 7;
const STACK_BITS = 19;

export class StackPicture {
  /**
   * @param {ProgramReplay} replay
   * @param {number} layer
   * @param {StackPlace[]} places
   */
  constructor(replay, layer, places) {
    this.replay = replay;
    this.layer = layer;
    this.places = places;
    this.isWhole = true;
    this.canvas = element("div", "");
    const caption =
      "A move pushes the symbol under the head on one stack, and pops the other. " +
      `A stack is one number in base ${2 ** places[0].width}, whose lowest digit is its top.`;
    this.root = framed("stacks", caption, this.canvas);
    this.root.style.setProperty("--height", String(STACK_SYMBOLS));
  }

  /** @param {number[]} steps */
  draw(steps) {
    const step = steps[this.layer];
    const tapes = this.places.map((place, tape) => {
      const scanned = symbolBox(this.replay, digitsIn(this.replay, step, place.scanned) ?? "");
      scanned.classList.add("marked");
      const parts = [
        this.stack(step, place.left, place.width, "left"),
        this.register(step, place.scanned, element("div", "between", scanned), `head ${tape + 1}`),
        this.stack(step, place.right, place.width, "right"),
      ];
      return element("div", "stack-pair", ...parts);
    });
    const pairs = element("div", "stack-pairs", ...tapes);
    this.canvas.replaceChildren(otherRegisters(this.replay, step), pairs);
  }

  /**
   * A digit of several bits takes as many shifts, between which the digits mean nothing. This is
   * the step before the first of them.
   * @param {number} step
   * @param {number} register
   */
  beforeShifts(step, register) {
    const { replay } = this;
    const next = replay.nextAt(step)?.text;
    /** @param {number} step */
    const isWithin = (step) =>
      writtenBefore(replay, step) === register && replay.nextAt(step - 1)?.text === next;
    let settled = step;
    while (settled > replay.first && isWithin(settled)) settled--;
    return settled;
  }

  /**
   * @param {number} step
   * @param {number} register
   * @param {number} width The bits of a digit.
   * @param {string} name
   */
  stack(step, register, width, name) {
    const digits = digitsIn(this.replay, this.beforeShifts(step, register), register) ?? "";
    const depth = Math.ceil(digits.length / width);
    const shown = depth > STACK_SYMBOLS ? STACK_SYMBOLS - 1 : depth;
    const symbols = Array.from({ length: shown }, (_, place) =>
      symbolBox(this.replay, digits.slice(place * width, (place + 1) * width)),
    );
    const below = shown < depth ? [omitted(depth - shown)] : [];
    return this.register(step, register, element("div", "stack", ...symbols, ...below), name);
  }

  /**
   * @param {number} step
   * @param {number} register
   * @param {HTMLElement} contents
   * @param {string} name
   */
  register(step, register, contents, name) {
    const digits = digitsIn(this.replay, step, register) ?? "";
    const value = digits.length > STACK_BITS ? "…" : String(numberOf(digits));
    const number = element("small", "", `r${register} = `, element("code", "", value));
    number.classList.toggle("written", register === writtenBefore(this.replay, step));
    return element("div", "stack-register", contents, element("span", "", name), number);
  }
}
