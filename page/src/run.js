// Keeps the layers in step. A *position* is a step of the lowest layer, and settles all others.
//
// If the marks of a layer are 40, 95 and 130, then from its step 95 to its step 129 the layer above
// has taken one step, and the second is being simulated.

import { clamp } from "./dom.js";
import { MachineReplay } from "./machine.js";
import { ProgramReplay } from "./program.js";
import { numbersIn } from "./recording.js";

/** @import { Recording } from "./recording.js" */
/** @typedef {MachineReplay | ProgramReplay} Replay */

/**
 * How many of the numbers from 0 to `count` - 1 pass a test that only the first ones pass.
 * @param {number} count
 * @param {(index: number) => boolean} passes
 */
function countPassing(count, passes) {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Run {
  /** @param {Recording} recording */
  constructor(recording) {
    /** @type {Replay[]} */
    this.layers = recording.layers.map((data) =>
      data.kind === "machine" ? new MachineReplay(data) : new ProgramReplay(data),
    );
    this.marks = recording.layers.map(({ marks }) => {
      const steps = numbersIn(marks?.gaps ?? "");
      for (let index = 1; index < steps.length; index++) steps[index] += steps[index - 1];
      return { before: marks?.before ?? 0, steps };
    });
    this.lowest = this.layers.length - 1;
    this.first = this.layers[this.lowest].first;
    this.last = this.layers[this.lowest].last;
  }

  /**
   * The steps that each layer has completed.
   * @param {number} position
   */
  stepsAt(position) {
    const steps = this.layers.map(() => position);
    for (let layer = this.lowest; layer > 0; layer--) {
      const { before, steps: marks } = this.marks[layer];
      const passed = before + countPassing(marks.length, (index) => marks[index] <= steps[layer]);
      const above = this.layers[layer - 1];
      steps[layer - 1] = clamp(passed - 1, above.first, above.last);
    }
    return steps;
  }

  /**
   * The position at which a layer has just taken `step` steps. It is infinite if that lies outside
   * the recording.
   * @param {number} layer
   * @param {number} step
   * @returns {number}
   */
  positionOf(layer, step) {
    if (layer === this.lowest || !Number.isFinite(step)) return step;
    const { before, steps: marks } = this.marks[layer + 1];
    if (step < before) return -Infinity;
    return this.positionOf(layer + 1, marks[step - before] ?? Infinity);
  }

  /**
   * The nearest position in a direction at which a step of `layer` begins, or else an end.
   * @param {number} position
   * @param {number} layer
   * @param {1 | -1} direction
   */
  next(position, layer, direction) {
    const { first, last } = this.layers[layer];
    for (
      let step = this.stepsAt(position)[layer];
      first <= step && step <= last;
      step += direction
    ) {
      const found = this.positionOf(layer, step);
      if (Number.isFinite(found) && (found - position) * direction > 0) return found;
    }
    return direction > 0 ? this.last : this.first;
  }

  /**
   * The next position at which a wanted step begins, going round to the start if need be.
   * @param {number} position
   * @param {number} layer
   * @param {(step: number) => boolean} isWanted
   */
  find(position, layer, isWanted) {
    const { first, last } = this.layers[layer];
    let earliest = null;
    for (let step = first; step <= last; step++) {
      const found = isWanted(step) ? this.positionOf(layer, step) : Infinity;
      if (!Number.isFinite(found)) continue;
      if (found > position) return found;
      earliest ??= found;
    }
    return earliest;
  }
}
