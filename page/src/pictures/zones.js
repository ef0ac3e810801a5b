// Any tapes on two: the zones in one line around the home column, with a row for each track.
//
// The inner zones show their cells. Those for which there is no room show only how full they are.

import { element } from "../dom.js";
import { symbolAt } from "../tape-notes.js";
import { EarlierTapes, framed, widthInEms } from "./parts.js";

/** @import { MachineReplay, Tape } from "../machine.js" */
/** @import { ZoneNotes } from "../recording.js" */
/** @import { Run } from "../run.js" */
/** @typedef {ZoneNotes["zones"][number]} Zone */

/** In ems: the narrowest cell, a zone without cells, the gap between zones, and the tracks' names. */
const ZONE_CELL = 1.05;
const ZONE_GAUGE = 2.3;
const ZONE_GAP = 0.3;
const ZONE_NAMES = 1;
/** The home column is as wide as this many cells. */
const HOME_CELLS = 1.5;

export class ZonePicture {
  /**
   * @param {Run} run
   * @param {number} layer
   * @param {MachineReplay} replay
   * @param {ZoneNotes} notes
   */
  constructor(run, layer, replay, notes) {
    this.run = run;
    this.layer = layer;
    this.replay = replay;
    this.notes = notes;
    this.zones = notes.zones.toSorted((one, other) => one.from - other.from);
    this.earlier = new EarlierTapes(replay);
    this.isWhole = true;
    this.canvas = element("div", "");
    const caption =
      "The heads stay at home, and the tapes slide past them. A move takes its symbols from the " +
      "nearest zone that has any, by way of tape 1. Green ones have just arrived.";
    this.root = framed("zones", caption, this.canvas);
    this.root.style.setProperty("--tracks", String(notes.count));
  }

  /** @param {Zone} zone */
  columnsOf({ level }) {
    return level === null ? 1 : 2 << level;
  }

  /**
   * Its share of the width, in ems at the least.
   * @param {Zone} zone
   * @param {number} detail The highest level whose cells are shown.
   */
  widthOf(zone, detail) {
    if (zone.level === null) return HOME_CELLS * ZONE_CELL;
    return zone.level <= detail ? this.columnsOf(zone) * ZONE_CELL : ZONE_GAUGE;
  }

  /** The highest level whose cells there is room for. All zones of the run keep their room. */
  detail() {
    const highest = Math.max(0, ...this.zones.map(({ level }) => level ?? 0));
    /** @param {number} detail */
    const width = (detail) =>
      this.zones.reduce((sum, zone) => sum + this.widthOf(zone, detail) + ZONE_GAP, ZONE_NAMES);
    let detail = highest;
    while (detail > 0 && width(detail) > widthInEms(this.canvas)) detail--;
    this.isWhole = detail === highest;
    return detail;
  }

  /** @param {number[]} steps */
  draw(steps) {
    const step = steps[this.layer];
    // Between two steps of the source, it shows what the last one moved.
    const { before, steps: marks } = this.run.marks[this.layer];
    const latest = steps[this.layer - 1] - before;
    const since = marks[latest] < step ? marks[latest] : marks[latest - 1];
    const earlier = this.earlier.at(Math.min(since ?? step, step))[this.notes.tape];
    const tape = this.replay.tapesAt(step)[this.notes.tape];
    const detail = this.detail();
    const names = Array.from({ length: this.notes.count }, (_, track) =>
      element("span", "", String(track + 1)),
    );
    this.canvas.replaceChildren(
      element("div", "track-names", ...names),
      ...this.zones.map((zone) => this.zone(zone, tape, earlier, detail)),
    );
  }

  /**
   * @param {Zone} zone
   * @param {Tape} tape
   * @param {Tape} earlier
   * @param {number} detail
   */
  zone(zone, tape, earlier, detail) {
    const { level, from, to } = zone;
    const word = element("span", "zone-word", "zone\u00a0");
    const name = element("small", "zone-name", ...(level === null ? ["home"] : [word, `${level}`]));
    const made = element("div", level === null ? "zone home" : "zone", name);
    made.style.flex = `${this.widthOf(zone, detail)} 1 0`;
    made.classList.toggle("visited", from <= tape.head && tape.head <= to);
    if (!this.exists(zone, tape)) {
      made.classList.add("absent");
      return made;
    }
    const wasThere = this.exists(zone, earlier);
    for (let track = 0; track < this.notes.count; track++) {
      const positions = this.positions(zone, track);
      const held = positions.map((position) => this.held(tape, position));
      const before = wasThere ? positions.map((position) => this.held(earlier, position)) : held;
      const scanned = positions.indexOf(tape.head);
      const showsCells = (level ?? 0) <= detail;
      const parts = showsCells ? this.cells(held, before, scanned) : gauge(held, before);
      const label = element("small", "fullness", level === null ? "" : fullness(held));
      made.append(element("div", "zone-track", element("div", "holder", ...parts), label));
    }
    return made;
  }

  /**
   * A zone exists once its borders do.
   * @param {Zone} zone
   * @param {Tape} tape
   */
  exists({ from, to }, { cells, origin }) {
    const { blank } = this.replay.data;
    return [from - 1, to + 1].every((position) => (cells[position - origin] ?? blank) !== blank);
  }

  /**
   * The cells of one track in a zone. A mark lies between its halves.
   * @param {Zone} zone
   * @param {number} track
   */
  positions(zone, track) {
    const columns = this.columnsOf(zone);
    return Array.from({ length: columns }, (_, column) => {
      const isPastMark = zone.level !== null && column >= columns / 2;
      return zone.from + column * this.notes.count + track + Number(isPastMark);
    });
  }

  /**
   * The symbol in a cell, or null for a hole.
   * @param {Tape} tape
   * @param {number} position
   */
  held(tape, position) {
    const symbol = symbolAt(tape, position, this.replay.data.blank);
    return symbol === this.notes.hole ? null : symbol;
  }

  /**
   * @param {(string | null)[]} held
   * @param {(string | null)[]} before
   * @param {number} scanned
   */
  cells(held, before, scanned) {
    return held.map((symbol, column) => {
      const cell = element("span", symbol === null ? "box hole" : "box filled", symbol ?? "");
      cell.classList.toggle("arrived", symbol !== null && symbol !== before[column]);
      cell.classList.toggle("left", symbol === null && before[column] !== null);
      cell.classList.toggle("blank", symbol?.codePointAt(0) === this.replay.data.blank);
      cell.classList.toggle("scanned", column === scanned);
      return cell;
    });
  }
}

/**
 * A bar for each stretch of like cells.
 * @param {(string | null)[]} held
 * @param {(string | null)[]} before
 */
function gauge(held, before) {
  /** @type {{kind: string, cells: number}[]} */
  const bars = [];
  for (const [column, symbol] of held.entries()) {
    const wasHole = before[column] === null;
    const filled = wasHole ? "filled arrived" : "filled";
    const kind = symbol === null ? (wasHole ? "hole" : "hole left") : filled;
    if (bars.at(-1)?.kind !== kind) bars.push({ kind, cells: 0 });
    bars[bars.length - 1].cells++;
  }
  return bars.map(({ kind, cells }) => {
    const bar = element("span", `bar ${kind}`);
    bar.style.flexGrow = String(cells);
    return bar;
  });
}

/**
 * In the middle of a move, a zone may be none of the three.
 * @param {(string | null)[]} held
 */
function fullness(held) {
  const share = held.filter((symbol) => symbol !== null).length / held.length;
  return { 0: "empty", 0.5: "half", 1: "full" }[share] ?? "…";
}
