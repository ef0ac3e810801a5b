// A nondeterministic machine: the tree of its runs, as far as the search has replayed them.
//
// A node is a configuration, and each level down is one step. The recording has only the rounds,
// each a path from the root, so the tree is made by laying them over each other.

import { element, shape } from "../dom.js";
import { framed } from "./parts.js";

/** @import { MachineReplay } from "../machine.js" */
/** @import { Rounds } from "../rounds.js" */

/**
 * @typedef {object} Branch
 * @property {Branch | null} parent
 * @property {Branch[]} children
 * @property {number} rule The one that led here.
 * @property {number} depth
 * @property {number} seen The first step at which the search was here.
 * @property {number} stuck The first step at which it found no way on.
 * @property {number} leaves
 */

/** The pixels that a leaf needs, and those around the tree. */
const LEAF_WIDTH = 11;
const TREE_MARGIN = 14;

export class ChoicePicture {
  /**
   * @param {MachineReplay} replay
   * @param {Rounds} rounds
   */
  constructor(replay, rounds) {
    this.replay = replay;
    this.rounds = rounds;
    /** @type {(parent: Branch | null, rule: number, seen: number) => Branch} */
    const branch = (parent, rule, seen) => {
      const depth = parent ? parent.depth + 1 : 0;
      return { parent, children: [], rule, depth, seen, stuck: Infinity, leaves: 0 };
    };
    this.top = branch(null, -1, replay.first);
    /** The node after each step. */
    this.nodes = [this.top];
    const all = [this.top];
    for (const [index, rule] of replay.applied.entries()) {
      const step = replay.first + index;
      const node = this.nodes[index];
      let next = node.children.find((child) => child.rule === rule);
      if (replay.data.rules[rule].restarts) {
        if (rounds.at(step).ends) node.stuck = Math.min(node.stuck, step);
        next = this.top;
      } else if (!next) {
        next = branch(node, rule, step + 1);
        node.children.push(next);
        all.push(next);
      }
      this.nodes.push(next);
    }
    for (const node of all.toReversed()) {
      node.leaves ||= 1;
      if (node.parent) node.parent.leaves += node.leaves;
    }
    this.deepest = all.reduce((most, node) => Math.max(most, node.depth), 1);
    this.isWhole = true;
    this.canvas = element("div", "");
    const caption =
      "The machine’s runs fork at each choice. The search replays every path down to the dashed " +
      "line from the start, and then lowers the line by a step. A cross ends a run, and a triangle stands for many.";
    this.root = framed("choices", caption, this.canvas);
  }

  /** @param {number[]} steps */
  draw([step]) {
    const width = this.canvas.clientWidth - 2 * TREE_MARGIN;
    const height = this.canvas.clientHeight - 2 * TREE_MARGIN;
    const current = this.nodes[step - this.replay.first];
    /** @type {Set<Branch>} */
    const path = new Set();
    for (let /** @type {Branch | null} */ node = current; node; node = node.parent) path.add(node);
    /** @param {number} depth */
    const y = (depth) => TREE_MARGIN + (height * depth) / this.deepest;
    const lines = { seen: "", path: "", folded: "" };
    /** @type {Element[]} */
    const marks = [];

    // Each node has a strip of the width, which its children share by their leaves.
    const strips = [{ node: this.top, left: TREE_MARGIN, room: width }];
    for (const { node, left, room } of strips) {
      const x = left + room / 2;
      const seen = node.children.filter((child) => child.seen <= step);
      if (node === current || node.stuck <= step || node.children.length > 1) {
        marks.push(this.mark(node, x, y(node.depth), step, node === current));
      }
      const isCramped = node.children.length > 1 && room < LEAF_WIDTH * node.children.length;
      if (isCramped && !path.has(node) && seen.length > 0) {
        const half = Math.max(2, room / 2 - 1);
        lines.folded += `M${x},${y(node.depth)}l${half},${LEAF_WIDTH}h${-2 * half}z`;
        continue;
      }
      let childLeft = left;
      for (const child of node.children) {
        const childRoom = (room * child.leaves) / node.leaves;
        if (child.seen <= step) {
          const line = `M${x},${y(node.depth)}L${childLeft + childRoom / 2},${y(child.depth)}`;
          lines[path.has(child) ? "path" : "seen"] += line;
          strips.push({ node: child, left: childLeft, room: childRoom });
        }
        childLeft += childRoom;
      }
    }
    const { level } = this.rounds.at(step);
    const limit = y(Math.min(level, this.deepest));
    const picture = shape(
      "svg",
      { role: "img", "aria-label": "The tree of choices" },
      shape("path", { class: "level", d: `M0,${limit}h${width + 2 * TREE_MARGIN}` }),
      shape("text", { class: "depth", x: 0, y: limit + 12 }, `depth ${level}`),
      ...Object.entries(lines).map(([kind, d]) => shape("path", { class: kind, d })),
      ...marks,
    );
    this.canvas.replaceChildren(picture);
  }

  /**
   * @param {Branch} node
   * @param {number} x
   * @param {number} y
   * @param {number} step
   * @param {boolean} isCurrent
   */
  mark(node, x, y, step, isCurrent) {
    const { rules, states, ending } = this.replay.data;
    const { name } = node.parent ? states[rules[node.rule].next] : this.replay.doingAt(node.seen);
    const title = shape("title", {}, `state ${name}, after ${node.depth} steps`);
    if (isCurrent) {
      const accepts = step === this.replay.last && ending?.startsWith("accepted");
      const kind = accepts ? "current accepting" : "current";
      return shape("circle", { class: kind, cx: x, cy: y, r: 6 }, title);
    }
    if (node.stuck <= step) {
      return shape("path", { class: "stuck", d: `M${x - 3},${y - 3}l6,6m0,-6l-6,6` }, title);
    }
    return shape("circle", { class: "fork", cx: x, cy: y, r: 2.5 }, title);
  }
}
