// What the pictures share. A picture shows the idea of a construction, as a textbook draws it, in
// place of the tape or the registers that it is read from.

import { clamp, element, grouped } from "../dom.js";

/** @import { MachineReplay, Tape } from "../machine.js" */

/**
 * @typedef {object} Picture
 * @property {HTMLElement} root
 * @property {boolean} isWhole Whether it was last drawn with room for all that the run needs.
 * @property {(steps: number[]) => void} draw Takes the steps of every layer.
 */

/**
 * A picture's frame, under a sentence that says what it shows.
 * @param {string} className
 * @param {string} caption
 * @param {HTMLElement} canvas
 */
export function framed(className, caption, canvas) {
  canvas.classList.add("canvas");
  return element("figure", `picture ${className}`, element("figcaption", "", caption), canvas);
}

/** @param {HTMLElement} box */
export function widthInEms(box) {
  return box.clientWidth / Number.parseFloat(getComputedStyle(box).fontSize);
}

/**
 * Stands for things that there is no room for.
 * @param {number} count
 */
export function omitted(count) {
  return element("span", "omitted", `+${grouped(count)}`);
}

/** The part of a long row that is shown. It moves only when the focus would leave it. */
export class Stretch {
  from = 0;

  /**
   * Gives the first place shown, and the one after the last.
   * @param {number} first
   * @param {number} end
   * @param {number} capacity
   * @param {number} focus
   */
  around(first, end, capacity, focus) {
    if (focus <= this.from || focus >= this.from + capacity - 1) {
      this.from = focus - (capacity >> 1);
    }
    this.from = clamp(this.from, first, end - capacity);
    return [this.from, Math.min(end, this.from + capacity)];
  }
}

/** The tapes at an earlier step, kept so that a picture can compare them with today's. */
export class EarlierTapes {
  /** @param {MachineReplay} replay */
  constructor(replay) {
    this.replay = replay;
    this.step = -1;
    /** @type {Tape[]} */
    this.tapes = [];
  }

  /**
   * This moves the replay, so ask for the current tapes afterwards.
   * @param {number} step
   */
  at(step) {
    if (step !== this.step) {
      this.tapes = this.replay
        .tapesAt(step)
        .map((tape) => ({ ...tape, cells: tape.cells.slice() }));
      this.step = step;
    }
    return this.tapes;
  }
}
