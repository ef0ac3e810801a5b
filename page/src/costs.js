// The costs of both sides at a position, and the value there of the bound that simcheck derived.

import { clamp } from "./dom.js";
import { MachineReplay } from "./machine.js";

/** @import { Bound, CostData } from "./recording.js" */
/** @import { Run } from "./run.js" */

/** An exponential bound is followed only so far. Beyond, it would dwarf the chart and its label. */
export const HIGHEST_POWER = 10n ** 15n;

/**
 * @param {bigint} x
 * @param {Bound} bound
 * @param {bigint} time
 */
function valueAt(x, bound, time) {
  const constants = bound.constants.map(BigInt);
  if (bound.shape === "polynomial") return constants.reduce((sum, constant) => sum * x + constant);
  if (bound.shape === "exponential") {
    let value = constants[0] * x + constants[1];
    for (let step = 0n; step < time && value < HIGHEST_POWER; step++) value *= constants[2];
    return value < HIGHEST_POWER ? value : HIGHEST_POWER;
  }
  if (bound.shape === "perRegister") {
    const registers = (3n * time + 1n) / BigInt((time + 2n).toString(2).length - 1);
    return (constants[0] * x + constants[1]) * registers + constants[2] * x + constants[3];
  }
  const logarithm = BigInt((x + 1n).toString(2).length);
  return (x + 1n) * (constants[0] * logarithm + constants[1]);
}

/**
 * @param {Run} run
 * @param {CostData} data
 * @param {number} position
 */
export function costsAt(run, data, position) {
  const source = run.layers[data.layer];
  const done = run.stepsAt(position)[data.layer];
  // The target has spent steps on the source's step that is under way, so the bound counts it.
  const isUnderWay = run.positionOf(data.layer, done) < position;
  const begun = Math.min(done + Number(isUnderWay), source.last);
  const time = BigInt(source.costAt(begun));
  const input = BigInt(data.inputLength);
  const cells = BigInt(source instanceof MachineReplay ? source.visited[begun - source.first] : 0);
  const x = { time, timeAndInput: time + input, timeBySpace: (time + input) * (cells + input) };
  const whole = run.layers[run.lowest].costAt(position);
  return {
    source: source.costAt(done),
    target: clamp(whole - (data.phase?.after ?? 0), 0, data.phase?.most ?? Infinity),
    bound: data.bounds.reduce((inner, bound) => valueAt(inner, bound, time), x[data.variable]),
  };
}
