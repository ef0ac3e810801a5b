// Shows one layer: how far it is, what it does next, and its lines, tapes or registers.

import { DiagramView } from "./diagram.js";
import { button, element, grouped } from "./dom.js";
import { ListingView } from "./listing.js";
import { MachineReplay } from "./machine.js";
import { ProgramReplay } from "./program.js";
import { RegisterView } from "./registers.js";
import { columnNotes, entryNotes, zoneNotes } from "./tape-notes.js";
import { TapeView } from "./tapes.js";

/** @import { Tape } from "./machine.js" */
/** @import { Run } from "./run.js" */
/** @import { Annotate } from "./tapes.js" */

/**
 * @typedef {object} Moves What a panel's buttons, lines and states can ask for.
 * @property {(layer: number, direction: 1 | -1) => void} step
 * @property {(layer: number, line: number) => void} runToLine
 * @property {(layer: number, state: number) => void} runToState
 */

/** More tracks than this are not set out under their tape. */
const MOST_TRACKS = 8;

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
    const unit = data.kind === "machine" ? "step" : "instruction";
    const progress = element(
      "span",
      "progress",
      `${unit}s `,
      this.count,
      ` of ${grouped(this.replay.last)}${data.ending ? "" : "+"}`,
    );
    const heading = element(
      "header",
      "",
      element("h2", "", data.title),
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
    this.registers = this.replay instanceof ProgramReplay ? new RegisterView(this.replay) : null;
    this.tapes = this.tapeViews();
    const views = [...this.tapes, this.diagram, this.listing, this.registers];
    const parts = views.flatMap((view) => view?.root ?? []);
    this.root = element("section", `panel ${data.kind}`, heading, this.doing, this.next, ...parts);
    if (data.legend) {
      this.root.append(
        element("details", "", element("summary", "", "How to read this"), data.legend),
      );
    }
  }

  tapeViews() {
    const { data } = this.replay;
    if (data.kind !== "machine") return [];
    return data.roles.map((role, tape) => {
      const notes = data.notes?.tape === tape ? data.notes : null;
      const tracks =
        notes && notes.kind !== "entries" && notes.count <= MOST_TRACKS ? notes.count : 0;
      const isLowest = this.layer === this.run.lowest;
      const rows = notes && isLowest ? (tracks > 0 ? 2 : 4) : 1;
      const words =
        tracks > 0 ? `${role}; under it, each track as the tape that it stands for` : role;
      return new TapeView(`tape ${tape + 1}`, words, data.blank, {
        rows,
        tracks,
        hasLabels: notes !== null,
      });
    });
  }

  /** @param {number[]} steps Those of every layer. */
  draw(steps) {
    const { replay } = this;
    const step = steps[this.layer];
    const next = replay.nextAt(step);
    const doing = replay.doingAt(step);
    const ending = step === replay.last ? replay.data.ending : null;
    this.count.textContent = grouped(step);
    this.doing.replaceChildren(ending ? element("span", "ending", ending) : (doing?.words ?? ""));
    this.doing.hidden =
      this.layer === 0 || (replay instanceof ProgramReplay && this.layer < this.run.lowest);
    this.doing.dataset.activity = doing?.activity ?? "";
    this.next.replaceChildren();
    if (replay instanceof MachineReplay) {
      const state = replay.doingAt(step);
      const rule = replay.nextAt(step);
      this.next.append("state ", element("code", "state-name", state.name));
      if (rule)
        this.next.append(" next ", element("code", "", rule.text.slice(state.name.length + 1)));
      this.diagram?.draw(state.id, rule && replay.data.states[rule.next].id);
      for (const [number, tape] of replay.tapesAt(step).entries()) {
        this.tapes[number].draw(tape, this.annotator(replay, number, tape, steps));
      }
    } else if (next) {
      this.next.append("next ", element("code", "", next.text));
    }
    if (ending && this.doing.hidden) this.next.append(" ", element("span", "ending", ending));
    this.next.title = this.next.textContent;
    this.registers?.draw(step);
    this.listing?.draw(next);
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
    if (notes?.tape !== number || replay.doingAt(steps[this.layer]).hidesTracks) return undefined;
    if (notes.kind === "columns") return () => columnNotes(tape, notes, blank);
    if (notes.kind === "zones") return () => zoneNotes(tape, notes, blank);
    if (!(above instanceof ProgramReplay)) return undefined;
    return (shown) => entryNotes(tape, shown, above, steps[this.layer - 1]);
  }
}
