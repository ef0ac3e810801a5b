// Says what the cells of a compiled machine's main tape stand for.

/** @import { Tape } from "./machine.js" */
/** @import { ProgramReplay } from "./program.js" */
/** @import { ColumnNotes, ZoneNotes } from "./recording.js" */

/**
 * A span is cells under one label. They have the first tint before `split`, and then the second.
 * @typedef {{from: number, to: number, label: string, split: number}} Span
 * @typedef {{spans: Span[]}} TapeNotes
 */

/** How far beyond the shown cells the ends of an entry are sought. */
const ENTRY_REACH = 4000;
/** The blank of the register tape. */
const BLANK = "_".charCodeAt(0);

/**
 * @param {Tape} tape
 * @param {number} position
 * @param {number} blank
 */
export function symbolAt(tape, position, blank) {
  return String.fromCodePoint(tape.cells[position - tape.origin] ?? blank);
}

/**
 * The entries `__address_value` near some cells. One that is half written or half erased does not
 * match the program's register, and gets no label.
 * @param {Tape} tape
 * @param {{from: number, to: number}} shown
 * @param {ProgramReplay} program
 * @param {number} step The program's.
 * @param {boolean} showsEmpty Whether `__address` alone is the entry of an empty register.
 * @returns {TapeNotes}
 */
export function entryNotes(tape, shown, program, step, showsEmpty) {
  const start = Math.max(0, shown.from - ENTRY_REACH - tape.origin);
  const cells = tape.cells.subarray(start, Math.max(0, shown.to + ENTRY_REACH - tape.origin));
  const { lengths } = program.memoryAt(step);
  const spans = [];
  for (const entry of `__${String.fromCodePoint(...cells)}__`.matchAll(
    /__([01]+)(?:_([01]+))?(?=__)/g,
  )) {
    const [whole, address, value = ""] = entry;
    const number = String(BigInt(`0b${[...address].reverse().join("")}`));
    const register = program.byNumber.get(number);
    // The recording does not list a register that is only ever read.
    const length = register === undefined ? 0 : lengths[register];
    const role = register === undefined ? "" : program.data.registers[register][1];
    if (length !== value.length || (length === 0 && !showsEmpty)) continue;
    const from = tape.origin + start + entry.index;
    // An entry is marked for moving by erasing its first digit, and the head then goes left.
    const isMarked = tape.head < from && symbolAt(tape, from - 3, BLANK) === "_";
    if (length === 0 && isMarked) continue;
    const label = [number, role, length === 0 ? "(empty)" : ""].filter(Boolean).join(" ");
    spans.push({ from, to: from + whole.length - 3, label, split: from + address.length + 1 });
  }
  return { spans };
}

/**
 * On one tape, the columns end at a mark.
 * @param {Tape} tape
 * @param {ColumnNotes} notes
 * @param {number} blank
 * @returns {TapeNotes}
 */
export function columnNotes(tape, notes, blank) {
  const endIndex = tape.cells.indexOf(notes.end.codePointAt(0) ?? 0);
  if (endIndex < 0) return { spans: [] };
  const end = tape.origin + endIndex;
  const from = tape.origin + tape.cells.findIndex((symbol) => symbol !== blank);
  const spans = [
    { from, to: end - 1, label: "columns", split: end },
    {
      from: end,
      to: tape.origin + tape.cells.findLastIndex((symbol) => symbol !== blank),
      label: "end mark",
      split: end,
    },
  ];
  return { spans };
}

/**
 * On two tapes, a zone exists once its borders do.
 * @param {Tape} tape
 * @param {ZoneNotes} notes
 * @param {number} blank
 * @returns {TapeNotes}
 */
export function zoneNotes(tape, notes, blank) {
  /** @param {number} position */
  const isWritten = (position) => (tape.cells[position - tape.origin] ?? blank) !== blank;
  const zones = notes.zones.filter(({ from, to }) => isWritten(from - 1) && isWritten(to + 1));
  const spans = zones.map(({ level, from, to }) => {
    const label = level === null ? "home" : `zone ${level}`;
    return { from, to, label, split: level === null || level % 2 === 1 ? from : to + 1 };
  });
  return { spans };
}
