// Reads the registers of a machine's program, for the pictures of both layouts.

import { element } from "../dom.js";

/** @import { ProgramReplay } from "../program.js" */

/** The registers of the input and of the output, and the most bits that are shown of them. */
const PACKED_WORDS = [1, 0];
const PACKED_BITS = 28;

/** @param {string} digits The least significant first. */
export function numberOf(digits) {
  return BigInt(`0b0${[...digits].reverse().join("")}`);
}

/**
 * The bits of a register, without closing zeros. Null if it is empty.
 * @param {ProgramReplay} replay
 * @param {number} step
 * @param {number} number
 */
export function digitsIn(replay, step, number) {
  const register = replay.byNumber.get(String(number));
  const { digits, lengths } = replay.memoryAt(step);
  return register === undefined || lengths[register] === 0 ? null : digits[register];
}

/**
 * The number of the register that was written by the step that led to `step`.
 * @param {ProgramReplay} replay
 * @param {number} step
 */
export function writtenBefore(replay, step) {
  return Number(replay.data.registers[replay.written[step - replay.first - 1]]?.[0]);
}

/**
 * A cell with the symbol that has this code.
 * @param {ProgramReplay} replay
 * @param {string} digits
 */
export function symbolBox(replay, digits) {
  const code = Number(numberOf(digits));
  return element("span", code === 0 ? "box blank" : "box", replay.data.codes?.symbol[code] ?? "…");
}

/**
 * The state, and the packed input and output.
 * @param {ProgramReplay} replay
 * @param {number} step
 */
export function otherRegisters(replay, step) {
  const { registers, codes } = replay.data;
  const state = Number(registers[codes?.holds.indexOf("state") ?? -1]?.[0]);
  const stateDigits = digitsIn(replay, step, state);
  const stateNumber = stateDigits === null ? null : Number(numberOf(stateDigits));
  /** @type {(name: string, number: number, value: string) => HTMLElement} */
  const chip = (name, number, value) => {
    const made = element("span", "chip", `${name} `, element("small", "", `r${number} `));
    made.append(element("code", "", value || "–"));
    made.classList.toggle("written", number === writtenBefore(replay, step));
    return made;
  };
  const words = PACKED_WORDS.map((number) => {
    const length = replay.memoryAt(step).lengths[replay.byNumber.get(String(number)) ?? -1] ?? 0;
    const digits = digitsIn(replay, step, number) ?? "";
    const bits = length > PACKED_BITS ? `${length} bits` : digits.padEnd(length, "0");
    return chip(number === 0 ? "output" : "input", number, bits);
  });
  const name = stateNumber === null ? "" : (codes?.state[stateNumber] ?? String(stateNumber));
  return element(
    "div",
    "chips",
    ...(Number.isNaN(state) ? [] : [chip("state", state, name)]),
    ...words,
  );
}
