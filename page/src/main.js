// Unpacks the recording, and puts the page together.

import { CostChart, drawTimeline } from "./charts.js";
import { connect, Player } from "./controls.js";
import { byId, element } from "./dom.js";
import { Panel } from "./panel.js";
import { unpack } from "./recording.js";
import { Run } from "./run.js";

/** @import { Recording } from "./recording.js" */

/** @param {Recording} recording */
function introduce({ title, simulation, inputs, notice }) {
  byId("title", HTMLElement).textContent = title;
  const typed = inputs.flatMap((input) => [" ", element("code", "", input || "(empty)")]);
  const input = inputs.length > 0 ? [" · input", ...typed] : [" · no input"];
  byId("subtitle", HTMLElement).append(simulation, ...input);
  byId("notice", HTMLElement).textContent = notice
    ? `${notice[0].toUpperCase()}${notice.slice(1)}.`
    : "";
}

/**
 * The sources go on the left, and what simulates them on the right. One tape or two that simulate
 * five go below both.
 * @param {Panel[]} panels
 * @param {number} sources Two for an accumulator program, which has its translation.
 */
function arrange(panels, sources) {
  const roots = panels.map((panel) => panel.root);
  const groups = [roots.slice(0, sources), ...roots.slice(sources).map((root) => [root])];
  const main = byId("layers", HTMLElement);
  main.append(...groups.map((group) => element("div", "side", ...group)));
  main.classList.toggle("chained", groups.length > 2);
  return main;
}

/** @param {Recording} recording */
function start(recording) {
  introduce(recording);
  const run = new Run(recording);
  const activities = drawTimeline(run);
  const chart = new CostChart(run, recording.costs);
  const player = new Player(run, (position) => {
    const steps = run.stepsAt(position);
    for (const panel of panels) panel.draw(steps);
    const { doing } = panels[run.lowest];
    doing.className = `doing key colour-${activities.indexOf(doing.dataset.activity ?? "")}`;
    chart.draw(position);
  });
  const panels = run.layers.map((_, layer) => new Panel(run, layer, player));
  const main = arrange(panels, recording.costs.layer + 1);
  document.body.classList.remove("loading");
  connect(player);
  player.show(player.addressed());

  /** @param {Panel} panel */
  const fits = (panel) =>
    [main, ...main.children].every((box) => box.scrollHeight <= box.clientHeight + 1) &&
    panel.root.offsetHeight < (main.offsetHeight > innerHeight ? 0.6 : 1) * innerHeight;
  const fit = () => {
    for (const panel of panels.toReversed())
      panel.fit(run.stepsAt(player.position), () => fits(panel));
    player.draw(player.position);
  };
  fit();
  // A phone changes its height whenever it scrolls, which should not rearrange the tapes.
  let width = innerWidth;
  addEventListener("resize", () => {
    if (innerWidth !== width || main.offsetHeight < innerHeight) fit();
    width = innerWidth;
  });
}

try {
  document.body.classList.add("loading");
  start(await unpack(byId("recording", HTMLElement).textContent));
} catch (error) {
  byId("notice", HTMLElement).textContent = `This browser cannot show the run: ${error}`;
  throw error;
}
