// Replays the recorded steps of a Turing machine.

import { Checkpoints } from "./checkpoints.js";
import { numbersIn } from "./recording.js";
import { Rounds } from "./rounds.js";

/** @import { MachineData } from "./recording.js" */
/** @typedef {{cells: Uint32Array, origin: number, head: number}} Tape `cells[0]` is at `origin`. */

export class MachineReplay {
  /** @param {MachineData} data */
  constructor(data) {
    this.data = data;
    this.applied = numbersIn(data.steps);
    this.first = data.first;
    this.last = data.first + this.applied.length;
    /** The cells that the heads have visited, after each step. */
    this.visited = new Float64Array(this.applied.length + 1);
    const tapes = data.start.map((_, tape) => this.startingTape(tape));
    this.rounds = data.rounds && new Rounds(data, data.rounds, this.applied);
    const start = tapes.map((tape) => tape.cells.slice());
    this.checkpoints = new Checkpoints(
      tapes,
      this.applied.length,
      tapes.reduce((sum, tape) => sum + tape.cells.length, 0),
      (tapes) => tapes.map((tape) => ({ ...tape, cells: tape.cells.slice() })),
      (tapes, index) => {
        const { writes, restarts } = data.rules[this.applied[index]];
        for (let number = 0; number < tapes.length; number++) {
          const tape = tapes[number];
          const symbol = writes[number];
          if (restarts) tape.cells.set(start[number]);
          else if (symbol !== null) tape.cells[tape.head - tape.origin] = symbol;
          tape.head = this.headAfter(index, number, tape.head);
        }
      },
    );
  }

  /**
   * Where a recorded step takes the `head` of a tape.
   * @param {number} index
   * @param {number} tape
   * @param {number} head
   */
  headAfter(index, tape, head) {
    const { moves, restarts } = this.data.rules[this.applied[index]];
    if (restarts) return this.data.start[tape].head;
    return Math.max(head + moves[tape], this.data.edges?.[tape] ?? -Infinity);
  }

  /**
   * Follows a head through the recording, to make a tape that is long enough and to count cells.
   * @param {number} number
   * @returns {Tape}
   */
  startingTape(number) {
    const start = this.data.start[number];
    let [left, right] = start.visited;
    let head = start.head;
    this.visited[0] += right - left + 1;
    for (let index = 0; index < this.applied.length; index++) {
      head = this.headAfter(index, number, head);
      left = Math.min(left, head);
      right = Math.max(right, head);
      this.visited[index + 1] += right - left + 1;
    }
    const symbols = Array.from(start.cells, (symbol) => symbol.codePointAt(0) ?? 0);
    const origin = Math.min(left, start.first);
    const end = Math.max(right + 1, start.first + symbols.length);
    const cells = new Uint32Array(end - origin).fill(this.data.blank);
    cells.set(symbols, start.first - origin);
    return { cells, origin, head: start.head };
  }

  /** @param {number} step */
  tapesAt(step) {
    return this.checkpoints.seek(step - this.first);
  }

  /**
   * The rule that applies after `step` steps.
   * @param {number} step
   */
  nextAt(step) {
    const rule = step < this.last ? this.applied[step - this.first] : this.data.upcoming;
    return rule === null ? null : this.data.rules[rule];
  }

  /** @param {number} step */
  doingAt(step) {
    return this.data.states[this.nextAt(step)?.state ?? this.data.lastState];
  }

  /** @param {number} step */
  costAt(step) {
    return this.rounds?.at(step).level ?? step;
  }
}
