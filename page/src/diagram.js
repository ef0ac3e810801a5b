// Shows a state diagram that simcheck laid out, with the current state and the next arrow lit.

import { button, element, reveal, shape } from "./dom.js";

/** @import { DiagramData, Pair } from "./recording.js" */

export class DiagramView {
  /**
   * @param {DiagramData} data
   * @param {(state: number) => void} runTo
   */
  constructor(data, runTo) {
    this.data = data;
    this.nodes = data.nodes.map((node, state) => {
      const group = this.node(node);
      group.addEventListener("click", () => runTo(state));
      return group;
    });
    this.arrows = data.arrows.map(({ curve, lines, label }) => {
      const path = shape("path", { d: `M${curve[0]}C${curve.slice(1).join(" ")}` });
      const tip = arrowhead(curve[curve.length - 2], curve[curve.length - 1]);
      return shape("g", { class: "arrow" }, path, tip, ...this.text(lines, label));
    });
    const shaft = shape("path", { d: `M${data.start.join("L")}` });
    const start = shape("g", { class: "arrow" }, shaft, arrowhead(...data.start));
    const viewBox = [...data.corner, ...data.size].join(" ");
    const parts = shape("g", { "font-size": data.fontSize }, start, ...this.arrows, ...this.nodes);
    const picture = shape("svg", { viewBox, role: "img", "aria-label": "State diagram" }, parts);
    this.view = element("div", "diagram-view", picture);
    /** @type {HTMLButtonElement} */
    this.zoom = button("Whole", "Show the whole diagram, or a legible part of it", () => {
      this.zoom.textContent = this.root.classList.toggle("whole") ? "Larger" : "Whole";
    });
    /** @type {HTMLElement} */
    this.root = element("div", "diagram", this.view, this.zoom);
    this.root.style.setProperty("--width", String(data.size[0] / data.fontSize));
    this.root.style.setProperty("--height", String(data.size[1] / data.fontSize));
  }

  /** @param {DiagramData["nodes"][number]} node */
  node({ name, kind, centre, size }) {
    /** @param {number} inset */
    const outline = (inset) => {
      const width = size[0] - 2 * inset;
      const height = size[1] - 2 * inset;
      const corner = { x: centre[0] - width / 2, y: centre[1] - height / 2 };
      return shape("rect", { ...corner, width, height, rx: height / 2 });
    };
    const outlines = kind === "accepting" ? [outline(0), outline(2.5)] : [outline(0)];
    return shape("g", { class: `state ${kind}` }, ...outlines, ...this.text([name], centre));
  }

  /**
   * @param {string[]} lines
   * @param {Pair} centre
   */
  text(lines, [x, y]) {
    const top = y - ((lines.length - 1) * this.data.lineHeight) / 2;
    // The font is monospaced, so lines of one length start at one place.
    const length = Math.max(...lines.map((line) => line.length));
    return lines.map((line, index) =>
      shape("text", { x, y: top + index * this.data.lineHeight }, line.padEnd(length)),
    );
  }

  /**
   * @param {number} state
   * @param {number | null} next
   */
  draw(state, next) {
    for (const [index, node] of this.nodes.entries()) node.classList.toggle("lit", index === state);
    for (const [index, { from, to }] of this.data.arrows.entries()) {
      this.arrows[index].classList.toggle("lit", from === state && to === next);
    }
    const { scrollWidth, scrollHeight, clientWidth, clientHeight } = this.view;
    const fits = scrollWidth <= clientWidth && scrollHeight <= clientHeight;
    this.zoom.hidden = fits && !this.root.classList.contains("whole");
    const label = this.view.querySelector(".arrow.lit text");
    if (label) reveal(this.view, label);
    reveal(this.view, this.nodes[state]);
  }
}

/**
 * @param {Pair} from
 * @param {Pair} tip
 */
function arrowhead(from, tip) {
  const degrees = (Math.atan2(tip[1] - from[1], tip[0] - from[0]) * 180) / Math.PI;
  const transform = `translate(${tip}) rotate(${degrees})`;
  return shape("polygon", { points: "0.5,0 -6,2.6 -6,-2.6", transform });
}
