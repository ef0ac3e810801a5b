// Replays the recorded steps of a program. It copies their results, and computes none.

import { Checkpoints } from "./checkpoints.js";
import { numbersIn } from "./recording.js";

/** @import { ProgramData } from "./recording.js" */
/** @typedef {{digits: string[], lengths: Uint32Array}} Memory Closing zeros are only counted. */

export class ProgramReplay {
  /** @param {ProgramData} data */
  constructor(data) {
    this.data = data;
    this.effects = numbersIn(data.steps);
    this.first = data.first;
    this.last = data.first + this.effects.length;
    /** The cost after each step. */
    this.costs = new Float64Array(this.effects.length + 1).fill(data.costBefore);
    /** The register that each step writes, or -1. */
    this.written = new Int32Array(this.effects.length).fill(-1);
    /** The length of the value that it writes. */
    this.lengths = new Uint32Array(this.effects.length);
    this.addUpDifferences();
    this.byNumber = new Map(data.registers.map(([number], register) => [number, register]));
    const values = data.registers.map((_, register) => data.start[register] ?? "");
    this.checkpoints = new Checkpoints(
      { digits: values.map(withoutClosingZeros), lengths: Uint32Array.from(values, lengthOf) },
      this.effects.length,
      values.length,
      (memory) => ({ digits: memory.digits.slice(), lengths: memory.lengths.slice() }),
      (memory, index) => this.apply(memory, index),
    );
  }

  addUpDifferences() {
    const lastCosts = this.data.places.map(() => 0);
    const lastRegisters = this.data.places.map(() => 0);
    const lastLengths = this.data.places.map(() => 0);
    this.effects.forEach((effect, index) => {
      const [place, costChange, write] = this.data.effects[effect];
      lastCosts[place] += costChange;
      this.costs[index + 1] = this.costs[index] + lastCosts[place];
      if (!write) return;
      lastRegisters[place] += write[0];
      this.written[index] = lastRegisters[place];
      lastLengths[place] += write[5];
      this.lengths[index] = lastLengths[place];
    });
  }

  /**
   * @param {Memory} memory
   * @param {number} index
   */
  apply(memory, index) {
    const write = this.data.effects[this.effects[index]][2];
    if (!write) return;
    const [, base, at, removed, inserted] = write;
    const register = this.written[index];
    const source = base === "same" ? register : base;
    const digits = source === "empty" ? "" : memory.digits[source];
    memory.digits[register] = digits.slice(0, at) + inserted + digits.slice(at + removed);
    memory.lengths[register] = this.lengths[index];
  }

  /** @param {number} step */
  memoryAt(step) {
    return this.checkpoints.seek(step - this.first);
  }

  /**
   * The instruction that follows `step` steps.
   * @param {number} step
   */
  nextAt(step) {
    const { effects, places, upcoming } = this.data;
    const place = step < this.last ? effects[this.effects[step - this.first]][0] : upcoming;
    return place === null ? null : places[place];
  }

  /** @param {number} step */
  doingAt(step) {
    return this.nextAt(step);
  }

  /** @param {number} step */
  costAt(step) {
    return this.costs[step - this.first];
  }
}

/** @param {string} value */
function lengthOf(value) {
  return value.length;
}

/**
 * As the recorder does it: only where nothing but zeros follows the last 1.
 * @param {string} value
 */
function withoutClosingZeros(value) {
  const end = value.lastIndexOf("1") + 1;
  return /[^0]/.test(value.slice(end)) ? value : value.slice(0, end);
}
