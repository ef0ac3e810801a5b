// Shows one layer: how far it is, what it does next, and its lines, tapes or registers.

import { DiagramView } from "./diagram.js";
import { button, byId, element, grouped } from "./dom.js";
import { ListingView } from "./listing.js";
import { MachineReplay } from "./machine.js";
import { pictureFor } from "./pictures/choose.js";
import { ProgramReplay } from "./program.js";
import { RegisterView } from "./registers.js";
import { columnNotes, entryNotes, zoneNotes } from "./tape-notes.js";
import { TapeView } from "./tapes.js";
import { VariableView } from "./variables.js";

/** @import { Tape } from "./machine.js" */
/** @import { Run } from "./run.js" */
/** @import { Annotate } from "./tapes.js" */

/**
 * @typedef {object} Moves What a panel's buttons, lines and states can ask for.
 * @property {(layer: number, direction: 1 | -1) => void} step
 * @property {(layer: number, line: number) => void} runToLine
 * @property {(layer: number, state: number) => void} runToState
 */

const PHONE_WIDTH = 600;
/** Only a picture that has the panel to itself gets a greater zoom. */
const LARGEST_TAPE = 1.5;
/** The sizes to try for tapes: a zoom, and the most rows for the main tape. */
const TAPE_SIZES = [2.2, 1.8, 1.5, 1.35, 1.2, 1.1]
  .map((zoom) => [zoom, 6])
  .concat([6, 5, 4, 3, 2, 1].map((rows) => [1, rows]));

export class Panel {
  /**
   * @param {Run} run
   * @param {number} layer
   * @param {Moves} moves
   */
  constructor(run, layer, moves) {
    this.run = run;
    this.layer = layer;
    this.replay = run.layers[layer];
    const { data } = this.replay;
    this.count = element("b", "count");
    this.doing = element("p", "doing");
    this.next = element("p", "next");
    const unit = data.kind === "machine" || data.notation === "variables" ? "step" : "instruction";
    const total = `${grouped(this.replay.last)}${data.ending ? "" : "+"}`;
    this.total = element("span", "", ` of ${total} ${unit}s`);
    const progress = element("span", "progress", this.count, this.total);
    const heading = element(
      "header",
      "",
      element("h2", "", data.title),
      ...(data.legend ? [legendButton(data.legend)] : []),
      progress,
      button("‹", `${data.title}: one ${unit} back`, () => moves.step(layer, -1)),
      button("›", `${data.title}: one ${unit} on`, () => moves.step(layer, 1)),
    );
    this.listing =
      data.listing && new ListingView(data.listing, (line) => moves.runToLine(layer, line));
    const diagram = data.kind === "machine" && data.diagram;
    this.diagram = diagram
      ? new DiagramView(diagram, (state) => moves.runToState(layer, state))
      : null;
    this.registers = this.replay instanceof ProgramReplay ? memoryView(this.replay) : null;
    this.tapes = this.tapeViews();
    this.picture = pictureFor(run, layer);
    /** The tape that the construction is about. */
    this.mainTape = data.kind === "machine" && data.notes ? this.tapes[data.notes.tape] : null;
    /** @type {({root: HTMLElement} | null)[]} What the picture stands in for. */
    this.raw = this.picture ? [this.mainTape ?? this.registers ?? this.diagram] : [];
    if (this.picture && layer === 0) this.raw.push(this.listing ?? null);
    const tapes = this.tapes.flatMap((tape) =>
      tape === this.mainTape ? [tape, this.picture] : tape,
    );
    const views = [...tapes, this.diagram, this.listing, this.registers, this.picture];
    const parts = [...new Set(views)].flatMap((view) => view?.root ?? []);
    this.root = element("section", `panel ${data.kind}`, heading, this.doing, this.next, ...parts);
    this.root.classList.toggle("compiled", layer === run.lowest);
    this.showRaw(false);
  }

  tapeViews() {
    const { data } = this.replay;
    if (data.kind !== "machine") return [];
    return data.roles.map(
      (role, tape) => new TapeView(`tape ${tape + 1}`, role, data.blank, data.notes?.tape === tape),
    );
  }

  /** @param {boolean} isRaw Whether to show the tape or the registers in place of the picture. */
  showRaw(isRaw) {
    if (this.picture) this.picture.root.hidden = isRaw;
    for (const view of this.raw) if (view) view.root.hidden = !isRaw;
  }

  /** The picture or the tape that the construction is about. */
  mainView() {
    return ifShown(this.picture) ?? this.mainTape;
  }

  /**
   * Gives the picture or the tapes the largest cells with which they are whole and `fits` holds,
   * or else as many rows as there is room for.
   * @param {number[]} steps
   * @param {() => boolean} fits
   */
  fit(steps, fits) {
    const main = this.mainView();
    this.root.style.removeProperty("--zoom");
    if (!main || this.layer === 0) return;
    const largest = main === this.picture && this.tapes.length === 1 ? Infinity : LARGEST_TAPE;
    for (const [zoom, rows] of TAPE_SIZES.filter(
      ([zoom]) => zoom === 1 || (innerWidth > PHONE_WIDTH && zoom <= largest),
    )) {
      this.root.style.setProperty("--zoom", String(zoom));
      if (this.mainTape) this.mainTape.mostRows = rows;
      this.draw(steps);
      if (fits() && (main.isWhole || zoom === 1)) break;
    }
  }

  /** @param {number[]} steps Those of every layer. */
  draw(steps) {
    const { replay } = this;
    const step = steps[this.layer];
    const next = replay.nextAt(step);
    const doing = replay.doingAt(step);
    const ending = step === replay.last ? replay.data.ending : null;
    const round = replay instanceof MachineReplay ? replay.rounds?.at(step) : undefined;
    this.count.textContent = grouped(round?.depth ?? step);
    if (round) {
      this.total.textContent = ` of ${grouped(round.level)} steps, in round ${grouped(round.number)}`;
    }
    this.doing.replaceChildren(ending ? element("span", "ending", ending) : (doing?.words ?? ""));
    this.doing.hidden =
      this.layer === 0 || (replay instanceof ProgramReplay && this.layer < this.run.lowest);
    this.doing.title = this.doing.textContent;
    this.doing.dataset.activity = doing?.activity ?? "";
    this.next.replaceChildren();
    if (replay instanceof MachineReplay) {
      const state = replay.doingAt(step);
      const rule = replay.nextAt(step);
      this.next.append("state ", element("code", "state-name", state.name));
      const target = rule && !rule.restarts ? replay.data.states[rule.next] : null;
      if (rule?.restarts) this.next.append(" ends this round");
      if (rule && target) {
        // The next state goes last, since a long name may not fit.
        this.next.append(" rule ", element("code", "", rule.text));
        if (target !== state) this.next.append(" then ", element("code", "", target.name));
      }
      ifShown(this.diagram)?.draw(state.id, target?.id ?? null);
      for (const [number, tape] of replay.tapesAt(step).entries()) {
        ifShown(this.tapes[number])?.draw(tape, this.annotator(replay, number, tape, steps));
      }
    } else if (next) {
      this.next.append("next ", element("code", "", next.text));
    }
    if (ending && this.doing.hidden) this.next.append(" ", element("span", "ending", ending));
    this.next.title = this.next.textContent;
    ifShown(this.registers)?.draw(step);
    ifShown(this.listing)?.draw(next);
    ifShown(this.picture)?.draw(steps);
  }

  /**
   * @param {MachineReplay} replay
   * @param {number} number
   * @param {Tape} tape
   * @param {number[]} steps
   * @returns {Annotate | undefined}
   */
  annotator(replay, number, tape, steps) {
    const { notes, blank } = replay.data;
    const above = this.run.layers[this.layer - 1];
    const { hidesTracks, showsEmpty = false } = replay.doingAt(steps[this.layer]);
    if (notes?.tape !== number || hidesTracks) return undefined;
    if (notes.kind === "columns") return () => columnNotes(tape, notes, blank);
    if (notes.kind === "zones") return () => zoneNotes(tape, notes, blank);
    if (!(above instanceof ProgramReplay)) return undefined;
    return (shown) => entryNotes(tape, shown, above, steps[this.layer - 1], showsEmpty);
  }
}

/** @param {ProgramReplay} replay */
function memoryView(replay) {
  return replay.data.notation === "variables" ? new VariableView(replay) : new RegisterView(replay);
}

/**
 * @template {{root: HTMLElement}} View
 * @param {View | null | undefined} view
 */
function ifShown(view) {
  return view?.root.hidden ? null : view;
}

/** @param {string} legend */
function legendButton(legend) {
  const made = button("How to read this", "What the raw symbols mean", () => {
    byId("legend-text", HTMLElement).textContent = legend;
    byId("legend", HTMLDialogElement).showModal();
  });
  made.className = "legend-button";
  return made;
}
