// A nondeterministic source is recorded as one long run: a branch, a step back to the start, the
// next branch, and so on. This tells which round of the search such a step belongs to.

import { numbersIn } from "./recording.js";

/** @import { MachineData, RoundData } from "./recording.js" */

export class Rounds {
  /**
   * @param {MachineData} data
   * @param {RoundData} rounds
   * @param {number[]} applied The rule of each step.
   */
  constructor(data, rounds, applied) {
    this.first = data.first;
    this.before = rounds.before;
    this.levels = numbersIn(rounds.levels);
    this.ends = numbersIn(rounds.ends);
    /** The step at which each recorded round begins. */
    this.beginnings = [data.first];
    /** The recorded round after each step. */
    this.indices = new Uint32Array(applied.length + 1);
    for (const [index, rule] of applied.entries()) {
      if (data.rules[rule].restarts) this.beginnings.push(data.first + index + 1);
      this.indices[index + 1] = this.beginnings.length - 1;
    }
  }

  /**
   * The round's number, the length of its address, whether its branch ends, and the steps taken.
   * @param {number} step
   */
  at(step) {
    const index = this.indices[step - this.first];
    return {
      number: this.before + index + 1,
      level: this.levels[index],
      ends: this.ends[index] === 1,
      depth: step - this.beginnings[index],
    };
  }
}
