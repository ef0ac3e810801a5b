// The data that src/view/ writes for each run: JSON, compressed with zlib, in base 64.

/**
 * @typedef {object} Recording
 * @property {string} title
 * @property {string[]} inputs
 * @property {string} simulation
 * @property {string | null} notice
 * @property {(MachineData | ProgramData)[]} layers The source, then what simulates it, and so on.
 * @property {CostData} costs
 */

/**
 * @typedef {object} LayerData
 * @property {string} title
 * @property {number} first The number of the first step.
 * @property {string} steps For each step, the number of its rule or effect.
 * @property {number | null} upcoming The rule or place after the last step.
 * @property {string | null} ending How the run ends, if it does so with the last step.
 * @property {[number, string, string][]} [listing] Each line's number, code and comment.
 * @property {string | null} [legend]
 * @property {{before: number, gaps: string}} [marks] The steps at which it is level with the layer
 *   above: how many precede the recording, and the distance from each to the next.
 */

/** @typedef {{words: string, activity: string}} Doing */

/**
 * Symbols are code points, unless they are strings.
 * @typedef {object} MachineFields
 * @property {"machine"} kind
 * @property {number} blank
 * @property {{first: number, cells: string, head: number, visited: [number, number]}[]} start
 * @property {string[]} roles
 * @property {State[]} states
 * @property {Rule[]} rules
 * @property {number} lastState
 * @property {Notes} [notes]
 * @property {DiagramData | null} [diagram]
 * @property {RoundData} [rounds] Only for a source whose branches are replayed one by one.
 * @property {number[] | null} [edges] The first cell of each tape, if they are one-way.
 * @typedef {{before: number, levels: string, ends: string}} RoundData How many rounds precede the
 *   recording. For each recorded one, the length of its address, and 1 if its branch ends there.
 * @typedef {LayerData & MachineFields} MachineData
 */

/**
 * @typedef {Doing & {id: number, name: string, hidesTracks?: boolean, showsEmpty?: boolean,
 *   gadget?: string | null}} State
 */

/**
 * @typedef {object} Rule
 * @property {number} state
 * @property {number} next
 * @property {(number | null)[]} writes
 * @property {number[]} moves
 * @property {number | null} line
 * @property {string} text What it reads, writes and moves.
 * @property {boolean} [restarts] It is no rule, but puts the machine back to its start.
 */

/**
 * What one of the tapes holds. A cell of `cells` is a symbol, its meaning, and if it has a head.
 * @typedef {{kind: "entries", tape: number, movesToFront: boolean}} EntryNotes
 * @typedef {{kind: "columns", tape: number, count: number, end: string,
 *   cells: [string, string, boolean][]}} ColumnNotes
 * @typedef {{kind: "zones", tape: number, count: number, hole: string,
 *   zones: {level: number | null, from: number, to: number}[]}} ZoneNotes
 * @typedef {EntryNotes | ColumnNotes | ZoneNotes} Notes
 */

/**
 * @typedef {object} ProgramFields
 * @property {"program"} kind
 * @property {"bits" | "integers" | "variables"} notation
 * @property {[string, string][]} [names] Of the variables: each one's function, and its own.
 * @property {[string, string][]} registers Each one's number, and its name or role.
 * @property {string[]} start The values of the first of those.
 * @property {number} costBefore
 * @property {Place[]} places
 * @property {Effect[]} effects
 * @property {{holds: ("symbol" | "state" | null)[], symbol: string[], state: string[]}} [codes]
 *   What each register holds, and the names that its values then stand for.
 * @property {(CellPlace | StackPlace)[]} [tapes] Where it keeps the tapes of a machine.
 * @typedef {LayerData & ProgramFields} ProgramData
 */

/**
 * Numbers of registers. `TapePlace` in src/compile/tm_to_ram/describe.rs explains them.
 * @typedef {{kind: "cells", pointer: number, cell0: number, stride: number}} CellPlace
 * @typedef {{kind: "stacks", left: number, scanned: number, right: number, width: number}} StackPlace
 */

/**
 * An instruction. If it shares its line, `columns` says where it starts and ends there.
 * @typedef {Doing & {line: number | null, text: string, columns?: Pair | null}} Place
 */

/**
 * Cost, register and length are differences from the last step at the same place. The value is a
 * splice of its base, filled up with zeros. src/view/trace/changes.rs says why.
 * @typedef {[registerChange: number, base: "empty" | "same" | number, at: number, removed: number,
 *   inserted: string, lengthChange: number]} Write
 * @typedef {[place: number, costChange: number, write?: Write]} Effect
 */

/**
 * @typedef {object} CostData
 * @property {number} layer The one whose cost is T.
 * @property {string} source
 * @property {string} target
 * @property {number} inputLength
 * @property {"time" | "timeAndInput" | "timeBySpace"} variable
 * @property {Bound[]} bounds Each is applied to the value of the one before.
 * @property {{after: number, most: number | null}} [phase] The part of the cost that is bounded.
 * @typedef {{shape: "polynomial" | "linearithmic" | "perRegister" | "exponential",
 *   constants: string[], formula: string}} Bound
 */

/**
 * @typedef {[number, number]} Pair
 * @typedef {object} DiagramData
 * @property {Pair} corner
 * @property {Pair} size
 * @property {number} fontSize
 * @property {number} lineHeight
 * @property {{name: string, kind: string, centre: Pair, size: Pair}[]} nodes
 * @property {{from: number, to: number, lines: string[], curve: Pair[], label: Pair}[]} arrows
 * @property {[Pair, Pair]} start
 */

/**
 * @param {string} base64
 * @returns {Promise<Recording>}
 */
export function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

/** @param {string} column Numbers, with a space after each. */
export function numbersIn(column) {
  const numbers = [];
  let number = 0;
  for (let index = 0; index < column.length; index++) {
    if (column[index] === " ") {
      numbers.push(number);
      number = 0;
    } else {
      number = number * 10 + (column.charCodeAt(index) - 48);
    }
  }
  return numbers;
}
