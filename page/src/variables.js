// Shows the variables of a Python function. The recording has them as one text, with a row for each.

import { element, reveal } from "./dom.js";

/** @import { ProgramReplay } from "./program.js" */

export class VariableView {
  /** @param {ProgramReplay} replay */
  constructor(replay) {
    this.replay = replay;
    this.names = replay.data.names ?? [];
    this.list = element("div", "variable-list");
    this.root = element("div", "registers", this.list);
  }

  /** @param {number} step */
  draw(step) {
    const before = new Set(this.rowsAt(Math.max(step - 1, this.replay.first)));
    const hasSeveralFunctions = this.names.some(([owner]) => owner !== this.names[0][0]);
    const rows = this.rowsAt(step).map((text) => {
      const space = text.indexOf(" ");
      const [owner, name] = this.names[Number(text.slice(0, space))];
      const row = element("div", before.has(text) ? "register" : "register written");
      row.append(element("b", "name", name), element("span", "contents", text.slice(space + 1)));
      if (hasSeveralFunctions) row.append(element("span", "role", owner));
      return row;
    });
    this.list.replaceChildren(...rows);
    if (rows.length === 0) this.list.append(element("span", "role", "no variable has a value"));
    const lit = this.list.querySelector(".written");
    if (lit) reveal(this.root, lit);
  }

  /** @param {number} step */
  rowsAt(step) {
    return this.replay.memoryAt(step).digits[0].split("\n").slice(0, -1);
  }
}
