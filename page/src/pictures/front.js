// Move to front: the entries of the register tape in their order, and the one that is on its way.
//
// In the middle of an *access* the tape holds only pieces. So the entries are read from the tape as
// it was when the access began, and the machine's gadget says where each of them is now:
//
//   find         a  b  C  d        the head looks at one after another
//   lift-front   a  b  C  d        a and b are on a spare tape
//   take         a  b  C  d        and so is C
//   lower-front  C  a  b  d        a and b come down over the gap, while C passes them

import { element, grouped } from "../dom.js";
import { numberOf } from "./memory.js";
import { EarlierTapes, framed, omitted, widthInEms } from "./parts.js";

/** @import { MachineReplay, Tape } from "../machine.js" */
/** @import { ProgramReplay } from "../program.js" */
/** @typedef {{address: string, value: string, from: number}} Entry */

/** The gadgets of an access, in order. */
const ACCESS = ["find", "mark", "home", "lift-front", "take", "lower-front", "prepend"];
const [FIND, , , LIFT, TAKE, LOWER, PREPEND] = ACCESS.keys();
const ADDRESS_TAPE = 2;
/** In ems, as in the style sheet. */
const ENTRY_WIDTH = 4.3;
const ENTRY_BITS = 19;

/** @param {Tape} tape */
function textOf({ cells }) {
  return new TextDecoder().decode(Uint8Array.from(cells));
}

/**
 * @param {Tape} tape
 * @returns {Entry[]}
 */
function entriesOn(tape) {
  return Array.from(textOf(tape).matchAll(/([01]+)(?:_([01]+))?/g), (found) => ({
    address: found[1],
    value: found[2] ?? "",
    from: tape.origin + found.index,
  }));
}

export class FrontPicture {
  /**
   * @param {MachineReplay} replay
   * @param {number} layer
   * @param {number} tape The register tape.
   * @param {ProgramReplay} program
   */
  constructor(replay, layer, tape, program) {
    this.replay = replay;
    this.layer = layer;
    this.tape = tape;
    this.program = program;
    this.before = new EarlierTapes(replay);
    this.after = new EarlierTapes(replay);
    /** The latest access: its first step, and the one after its last. */
    this.access = { from: 0, to: 0 };
    /** @type {Map<string, HTMLElement>} By address. They last, so that they can glide. */
    this.boxes = new Map();
    this.isWhole = true;
    this.canvas = element("div", "");
    const caption =
      "Tape 2 holds the registers in the order of their last use. The one that is read or " +
      "written travels to the front, so the next search for it is short.";
    this.root = framed("front", caption, this.canvas);
  }

  /**
   * The place in `ACCESS` of the gadget that takes the next step, or -1.
   * @param {number} step
   */
  stageAt(step) {
    return ACCESS.indexOf(this.replay.doingAt(step).gadget ?? "");
  }

  /**
   * The access that `step` belongs to; null if there is none, or its start was not recorded.
   * @param {number} step
   */
  accessAt(step) {
    if (this.stageAt(step) < 0) return null;
    if (step < this.access.from || step >= this.access.to) {
      /** @param {number} step */
      const goesOn = (step) =>
        this.stageAt(step) >= 0 && this.stageAt(step) <= this.stageAt(step + 1);
      let from = step;
      let to = step;
      while (from > this.replay.first && goesOn(from - 1)) from--;
      while (to < this.replay.last && goesOn(to)) to++;
      this.access = { from, to: to + 1 };
    }
    return this.stageAt(this.access.from) === FIND ? this.access : null;
  }

  /** @param {number[]} steps */
  draw(steps) {
    const step = steps[this.layer];
    const access = this.accessAt(step);
    if (!access) {
      const entries = entriesOn(this.replay.tapesAt(step)[this.tape]);
      this.show(entries, 0, () => "");
      return;
    }
    const before = this.before.at(access.from);
    const [front] = entriesOn(this.after.at(Math.min(access.to, this.replay.last))[this.tape]);
    const { head } = this.replay.tapesAt(step)[this.tape];
    const entries = entriesOn(before[this.tape]);
    const address = textOf(before[ADDRESS_TAPE]).replaceAll("_", "");
    const found = entries.findIndex((entry) => entry.address === address);
    const place = found < 0 ? entries.length : found;
    const under = Math.max(
      0,
      entries.findLastIndex((entry) => entry.from <= head),
    );
    const stage = this.stageAt(step);

    if (stage < LOWER) {
      /** @param {number} index */
      const look = (index) => {
        if (index === place && stage > FIND) return stage === TAKE ? "sought flying" : "sought";
        if (index < place && stage >= LIFT && index <= under) return "lifted";
        return index === under && stage < LIFT ? "scanned" : "";
      };
      this.show(entries, stage === FIND ? under : Math.min(place, entries.length - 1), look);
      return;
    }
    // The head is bringing the other entries down from right to left, and this one keeps pace.
    const value = front?.address === address ? front.value : (entries[found]?.value ?? "");
    const lowered = stage === LOWER ? Math.min(under, place) : 0;
    const order = entries.filter((_, index) => index !== found);
    order.splice(lowered, 0, { address, value, from: 0 });
    /** @param {number} index */
    const look = (index) => {
      if (index === lowered) return stage === PREPEND ? "sought" : "sought flying";
      return index < lowered ? "lifted" : "";
    };
    this.show(order, lowered, look);
  }

  /**
   * Shows the first entries, and that at `focus` even if it is far behind them.
   * @param {Entry[]} entries
   * @param {number} focus
   * @param {(index: number) => string} look The classes of each.
   */
  show(entries, focus, look) {
    const capacity = Math.max(4, Math.floor(widthInEms(this.canvas) / ENTRY_WIDTH));
    this.isWhole = this.program.data.registers.length <= capacity;
    const isFar = entries.length > capacity && focus >= capacity - 1;
    const leading = entries.length > capacity ? capacity - (isFar ? 3 : 1) : entries.length;
    const indices = [...Array(leading).keys(), ...(isFar ? [focus] : [])];
    const parts = indices.map((index) => this.box(entries[index], look(index)));
    if (isFar) parts.splice(leading, 0, omitted(focus - leading));
    const behind = entries.length - 1 - (indices.at(-1) ?? -1);
    if (behind > 0) parts.push(omitted(behind));

    for (const old of [...this.canvas.children]) {
      if (!parts.includes(/** @type {HTMLElement} */ (old))) old.remove();
    }
    for (const [slot, part] of parts.entries()) {
      part.style.setProperty("--slot", String(slot));
      if (!part.isConnected) this.canvas.append(part);
    }
  }

  /**
   * @param {Entry} entry
   * @param {string} look
   */
  box({ address, value }, look) {
    const box = this.boxes.get(address) ?? element("div", "");
    this.boxes.set(address, box);
    const number = String(numberOf(address));
    const role = this.program.data.registers[this.program.byNumber.get(number) ?? -1]?.[1] ?? "";
    const short = value.length > ENTRY_BITS ? `${grouped(value.length)} bits` : numberOf(value);
    box.className = `entry ${look}`;
    box.title = `register ${number} ${role}`;
    box.replaceChildren(
      element("small", "address", element("b", "", number), ` ${role}`),
      element("code", "", value ? String(short) : "–"),
    );
    return box;
  }
}
