// The timeline of activities, and the chart of the costs and their bound.

import { costsAt, HIGHEST_POWER } from "./costs.js";
import { byId, element, grouped, shape } from "./dom.js";

/** @import { CostData } from "./recording.js" */
/** @import { Run } from "./run.js" */

/** Both are drawn from at most this many columns or points. */
const SAMPLES = 400;
const SERIES = /** @type {const} */ (["bound", "target", "source"]);

/**
 * Colours the timeline. Where a column stands for many steps, it shows each activity's share.
 * @param {Run} run
 * @returns {string[]} The activities, in the order of their colours.
 */
export function drawTimeline(run) {
  const replay = run.layers[run.lowest];
  const length = run.last - run.first;
  const columns = Math.min(SAMPLES, length);
  /** @type {Map<string, number[]>} */
  const counts = new Map();
  const sizes = new Array(columns).fill(0);
  for (let index = 0; index < length; index++) {
    const activity = replay.doingAt(run.first + index)?.activity ?? "";
    const own = counts.get(activity) ?? new Array(columns).fill(0);
    const column = Math.floor((index * columns) / length);
    counts.set(activity, own);
    own[column]++;
    sizes[column]++;
  }
  const tops = new Array(columns).fill(1);
  const picture = byId("activities", SVGSVGElement);
  picture.setAttribute("viewBox", `0 0 ${columns} 1`);
  for (const [colour, [activity, own]] of [...counts].entries()) {
    const bars = own.map((count, column) => {
      const height = count / sizes[column];
      tops[column] -= height;
      return count > 0 ? `M${column},${tops[column]}h1v${height}h-1z` : "";
    });
    picture.append(shape("path", { d: bars.join(""), class: `colour-${colour}` }));
    const share = Math.round((100 * own.reduce((sum, count) => sum + count)) / length);
    const key = element("span", `key colour-${colour}`, `${activity} ${share || "<1"}%`);
    byId("keys", HTMLElement).append(key);
  }
  return [...counts.keys()];
}

/** @param {number | bigint} cost */
function inWords(cost) {
  return cost === HIGHEST_POWER ? "10¹⁵ or more" : grouped(cost);
}

/** The chart's height is logarithmic, since a bound may be a million times the cost. */
export class CostChart {
  /**
   * @param {Run} run
   * @param {CostData} data
   */
  constructor(run, data) {
    this.run = run;
    this.data = data;
    const length = run.last - run.first;
    const count = Math.max(1, Math.min(SAMPLES, length));
    this.samples = Array.from({ length: count + 1 }, (_, index) =>
      this.sample(run.first + Math.round((length * index) / count)),
    );
    const { bound, target } = this.samples[count].costs;
    this.decades = Math.max(1, Math.ceil(Math.log10(Math.max(Number(bound), target))));
    this.drawScale();
    // The room for the last bound is kept from the start, so that the chart keeps its width.
    byId("bound-cost", HTMLElement).style.setProperty(
      "--digits",
      String(Math.max(...this.samples.map(({ costs }) => inWords(costs.bound).length))),
    );
    const formulas = data.bounds.map(({ formula }) => formula).reverse();
    byId("formula", HTMLElement).textContent =
      `bound = ${formulas.join(", where x = ")}, with N = ${grouped(data.inputLength)}`;
    byId("source-name", HTMLElement).textContent = data.source;
    byId("target-name", HTMLElement).textContent = data.target;
  }

  /** @param {number} position */
  sample(position) {
    return { position, costs: costsAt(this.run, this.data, position) };
  }

  drawScale() {
    const stride = Math.ceil(this.decades / 3);
    for (let decade = 0; decade <= this.decades; decade += stride) {
      const tick = element(
        "span",
        "tick",
        ...(decade ? ["10", element("sup", "", String(decade))] : ["1"]),
      );
      tick.style.bottom = `${(100 * decade) / this.decades}%`;
      byId("plot", HTMLElement).prepend(tick);
    }
  }

  /** @param {number} position */
  draw(position) {
    const now = this.sample(position);
    const samples = [...this.samples.filter((sample) => sample.position < position), now];
    const length = Math.max(1, this.run.last - this.run.first);
    for (const series of SERIES) {
      const points = samples.map(({ position, costs }) => {
        const height = Math.log10(Math.max(1, Number(costs[series]))) / this.decades;
        return `${(position - this.run.first) / length},${1 - height}`;
      });
      byId(`${series}-line`, SVGPathElement).setAttribute("d", `M${points.join("L")}h0`);
      byId(`${series}-cost`, HTMLElement).textContent = inWords(now.costs[series]);
    }
  }
}
