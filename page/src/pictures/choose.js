// Which picture a layer gets.

import { MachineReplay } from "../machine.js";
import { ProgramReplay } from "../program.js";
import { CellPicture } from "./cells.js";
import { ChoicePicture } from "./choices.js";
import { ColumnPicture } from "./columns.js";
import { FrontPicture } from "./front.js";
import { StackPicture } from "./stacks.js";
import { ZonePicture } from "./zones.js";

/** @import { Run } from "../run.js" */
/** @import { Picture } from "./parts.js" */

/**
 * Null for a layer that shows its idea as it is.
 * @param {Run} run
 * @param {number} layer
 * @returns {Picture | null}
 */
export function pictureFor(run, layer) {
  const replay = run.layers[layer];
  if (!(replay instanceof MachineReplay)) {
    const places = replay.data.tapes ?? [];
    const cells = places.filter((place) => place.kind === "cells");
    const stacks = places.filter((place) => place.kind === "stacks");
    if (cells.length > 0) return new CellPicture(replay, layer, cells);
    return stacks.length > 0 ? new StackPicture(replay, layer, stacks) : null;
  }
  const { notes } = replay.data;
  const above = run.layers[layer - 1];
  if (replay.rounds) return new ChoicePicture(replay, replay.rounds);
  if (notes?.kind === "columns") return new ColumnPicture(replay, layer, notes);
  if (notes?.kind === "zones") return new ZonePicture(run, layer, replay, notes);
  if (notes?.movesToFront && above instanceof ProgramReplay) {
    return new FrontPicture(replay, layer, notes.tape, above);
  }
  return null;
}
