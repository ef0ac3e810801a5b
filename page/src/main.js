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
  // An accumulator program has its translation beside it on the left.
  const onLeft = recording.costs.layer + 1;
  const roots = panels.map((panel) => panel.root);
  byId("source", HTMLElement).append(...roots.slice(0, onLeft));
  byId("target", HTMLElement).append(...roots.slice(onLeft));
  document.body.classList.remove("loading");
  connect(player);
  player.show(player.addressed());
}

try {
  document.body.classList.add("loading");
  start(await unpack(byId("recording", HTMLElement).textContent));
} catch (error) {
  byId("notice", HTMLElement).textContent = `This browser cannot show the run: ${error}`;
  throw error;
}
