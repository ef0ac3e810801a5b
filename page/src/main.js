// Unpacks the recordings, and puts the page together.

import { CostChart, drawTimeline } from "./charts.js";
import { addressedInput, connect, Player } from "./controls.js";
import { button, byId, clamp, element } from "./dom.js";
import { Panel } from "./panel.js";
import { unpack } from "./recording.js";
import { Run } from "./run.js";

/** @import { Recording } from "./recording.js" */

/** @param {Recording} recording */
function inputsOf({ inputs }) {
  return inputs.map((input) => input || "(empty)").join(" ") || "no input";
}

/**
 * @param {Recording[]} recordings
 * @param {number} current
 * @param {(input: number) => void} choose
 */
function introduce(recordings, current, choose) {
  const { title, simulation, inputs, notice } = recordings[current];
  const heading = byId("title", HTMLElement);
  heading.textContent = title;
  heading.title = title;
  const choices = recordings.map((recording, input) => {
    const choice = button(inputsOf(recording), `Run on ${inputsOf(recording)}`, () =>
      choose(input),
    );
    choice.setAttribute("aria-pressed", String(input === current));
    return choice;
  });
  const only = inputs.length > 0 ? element("code", "", inputsOf(recordings[current])) : "nothing";
  const shown = recordings.length > 1 ? choices : [only];
  byId("subtitle", HTMLElement).append(element("span", "", `${simulation}, run on`), ...shown);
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

/**
 * Fills the empty page with one of the runs.
 * @param {Recording[]} recordings
 * @param {number} input
 * @param {(input: number) => void} choose
 * @param {AbortSignal} signal Another run takes over.
 */
function start(recordings, input, choose, signal) {
  const recording = recordings[input];
  introduce(recordings, input, choose);
  const run = new Run(recording);
  const activities = drawTimeline(run);
  const chart = new CostChart(run, recording.costs);
  const player = new Player(run, input, (position) => {
    const steps = run.stepsAt(position);
    for (const panel of panels) panel.draw(steps);
    const { doing } = panels[run.lowest];
    doing.className = `doing key colour-${activities.indexOf(doing.dataset.activity ?? "")}`;
    chart.draw(position);
  });
  const panels = run.layers.map((_, layer) => new Panel(run, layer, player));
  const main = arrange(panels, recording.costs.layer + 1);
  document.body.classList.remove("loading");
  player.show(player.addressed());

  /** @param {Panel} panel */
  const fits = (panel) => {
    if (isNarrow()) return panel.root.offsetHeight < 0.45 * innerHeight;
    const isChained = main.classList.contains("chained");
    const sides = [...main.children].filter((side) => isChained || side.contains(panel.root));
    const boxes = [main, ...sides, panel.picture?.root ?? main];
    return boxes.every((box) => box.scrollHeight <= box.clientHeight + 1);
  };
  const isNarrow = () => getComputedStyle(main).display !== "grid";
  const fit = () => {
    for (const panel of panels.toReversed())
      panel.fit(run.stepsAt(player.position), () => fits(panel));
    player.draw(player.position);
  };
  const raw = byId("raw", HTMLElement);
  raw.hidden = !panels.some((panel) => panel.picture);
  /** @param {boolean} isRaw */
  const showRaw = (isRaw) => {
    document.body.classList.toggle("raw", isRaw);
    raw.setAttribute("aria-pressed", String(isRaw));
    for (const panel of panels) panel.showRaw(isRaw);
    fit();
  };
  const isRaw = () => document.body.classList.contains("raw");
  showRaw(isRaw());
  // On a phone, the construction may lie below the first screen.
  const construction = panels.findLast((panel) => panel.mainView());
  const isShort = (construction?.root.offsetHeight ?? 0) < innerHeight / 2;
  const wanted = isShort ? construction : construction?.mainView();
  if (isNarrow()) wanted?.root.scrollIntoView({ block: "nearest" });
  const nextInput = () => choose((input + 1) % recordings.length);
  connect(player, { switchRaw: () => showRaw(!isRaw()), nextInput }, signal);

  // A phone changes its height whenever it scrolls, which should not rearrange the tapes.
  let width = innerWidth;
  const onResize = () => {
    if (innerWidth !== width || !isNarrow()) fit();
    width = innerWidth;
  };
  addEventListener("resize", onResize, { signal });
  const onAddress = () => {
    if (addressedInput() === input) player.go(player.addressed());
    else choose(addressedInput());
  };
  addEventListener("hashchange", onAddress, { signal });
  signal.addEventListener("abort", () => player.stop());
}

/** @param {Recording[]} recordings */
function showRuns(recordings) {
  const empty = [...document.body.querySelectorAll(":scope > :not(script)")];
  let running = new AbortController();
  let shown = -1;
  /** @param {number} wanted */
  const choose = (wanted) => {
    const input = clamp(wanted, 0, recordings.length - 1);
    if (input === shown) return;
    shown = input;
    running.abort();
    running = new AbortController();
    const { selectedIndex } = byId("speed", HTMLSelectElement);
    document.body.replaceChildren(...empty.map((part) => part.cloneNode(true)));
    byId("speed", HTMLSelectElement).selectedIndex = selectedIndex;
    start(recordings, input, choose, running.signal);
  };
  choose(addressedInput());
}

try {
  document.body.classList.add("loading");
  const packed = byId("recording", HTMLElement).textContent.split(" ");
  showRuns(await Promise.all(packed.map(unpack)));
} catch (error) {
  byId("notice", HTMLElement).textContent = `This browser cannot show the run: ${error}`;
  throw error;
}
