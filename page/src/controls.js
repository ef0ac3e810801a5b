// The position, and everything that changes it: buttons, keys, the timeline and the address.

import { byId, clamp } from "./dom.js";
import { MachineReplay } from "./machine.js";

/** @import { Run } from "./run.js" */

/** Browsers refuse to change the address many times a second. */
const ADDRESS_PAUSE_MS = 400;

/** The number of the run that the address names, from 0. */
export function addressedInput() {
  return Number(/input=(\d+)/.exec(location.hash)?.[1] ?? 1) - 1;
}

export class Player {
  /**
   * @param {Run} run
   * @param {number} input The number of this run on the page, from 0.
   * @param {(position: number) => void} draw
   */
  constructor(run, input, draw) {
    this.input = input;
    this.run = run;
    this.draw = draw;
    this.position = run.first;
    this.speed = byId("speed", HTMLSelectElement);
    this.slider = byId("position", HTMLInputElement);
    /** The pending animation frame, while it plays. */
    this.frame = 0;
    /** The pending end of the pause after a change of the address. */
    this.addressTimer = 0;
  }

  /** @param {number} position */
  show(position) {
    this.position = clamp(position, this.run.first, this.run.last);
    this.slider.value = String(this.position - this.run.first);
    this.slider.setAttribute("aria-valuetext", `step ${this.position}`);
    byId("message", HTMLElement).textContent = "";
    this.draw(this.position);
    if (!this.addressTimer) this.writeAddress();
  }

  /** @param {number} position */
  go(position) {
    this.pause();
    this.show(position);
  }

  writeAddress() {
    this.addressTimer = 0;
    if (this.addressed() === this.position && addressedInput() === this.input) return;
    const input = this.input > 0 ? `input=${this.input + 1}&` : "";
    history.replaceState(null, "", `#${input}step=${this.position}`);
    this.addressTimer = window.setTimeout(() => this.writeAddress(), ADDRESS_PAUSE_MS);
  }

  addressed() {
    const step = /(?:^#|step=)(\d+)$/.exec(location.hash)?.[1];
    return addressedInput() === this.input && step ? Number(step) : this.run.first;
  }

  /** Leaves nothing running, so that another run can take over the page. */
  stop() {
    this.pause();
    clearTimeout(this.addressTimer);
  }

  /**
   * @param {number} layer
   * @param {1 | -1} direction
   */
  step(layer, direction) {
    this.go(this.run.next(this.position, layer, direction));
  }

  /**
   * @param {number} layer
   * @param {number} line
   */
  runToLine(layer, line) {
    const replay = this.run.layers[layer];
    const isWanted = (/** @type {number} */ step) => replay.nextAt(step)?.line === line;
    this.runTo(layer, isWanted, `No recorded step begins on line ${line}.`);
  }

  /**
   * @param {number} layer
   * @param {number} state
   */
  runToState(layer, state) {
    const replay = this.run.layers[layer];
    if (!(replay instanceof MachineReplay)) return;
    const isWanted = (/** @type {number} */ step) => replay.doingAt(step).id === state;
    this.runTo(layer, isWanted, "No recorded step reaches that state.");
  }

  /**
   * @param {number} layer
   * @param {(step: number) => boolean} isWanted
   * @param {string} regret
   */
  runTo(layer, isWanted, regret) {
    const found = this.run.find(this.position, layer, isWanted);
    const wraps = found !== null && found <= this.position;
    this.go(found ?? this.position);
    const again = wraps ? "It does not come again, so this is the first time." : "";
    byId("message", HTMLElement).textContent = found === null ? regret : again;
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    byId("play", HTMLElement).textContent = "Play";
  }

  toggle() {
    if (this.frame) return this.pause();
    if (this.position === this.run.last) this.show(this.run.first);
    byId("play", HTMLElement).textContent = "Pause";
    let owed = 1;
    let before = performance.now();
    const tick = () => {
      const now = performance.now();
      const [unit, perSecond] = this.speed.value.split(" ");
      // A tab that was hidden does not catch up.
      owed += (Math.min(now - before, 250) / 1000) * Number(perSecond);
      before = now;
      let position = this.position;
      if (unit === "step") position += Math.floor(owed);
      else for (let count = 1; count <= owed; count++) position = this.run.next(position, 0, 1);
      owed %= 1;
      if (position !== this.position) this.show(position);
      if (this.position === this.run.last) this.pause();
      else this.frame = requestAnimationFrame(tick);
    };
    this.frame = requestAnimationFrame(tick);
  }

  /** @param {1 | -1} direction */
  changeSpeed(direction) {
    const { speed } = this;
    speed.selectedIndex = clamp(speed.selectedIndex + direction, 0, speed.length - 1);
  }
}

function switchTheme() {
  const { style } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : prefersDark;
  style.colorScheme = isDark ? "light" : "dark";
}

/**
 * @param {Player} player
 * @param {{switchRaw: () => void, nextInput: () => void}} page
 * @param {AbortSignal} signal It ends the listening.
 */
export function connect(player, { switchRaw, nextInput }, signal) {
  const { run } = player;
  const line = byId("line", HTMLInputElement);
  const help = byId("help", HTMLDialogElement);
  const tenth = Math.ceil((run.last - run.first) / 10);
  /** @type {[keys: string[], button: string | null, action: () => void][]} */
  const actions = [
    [["Home"], "to-start", () => player.go(run.first)],
    [["ArrowUp"], "source-back", () => player.step(0, -1)],
    [["ArrowLeft"], "step-back", () => player.step(run.lowest, -1)],
    [[" ", "p"], "play", () => player.toggle()],
    [["ArrowRight"], "step-on", () => player.step(run.lowest, 1)],
    [["ArrowDown"], "source-on", () => player.step(0, 1)],
    [["End"], "to-end", () => player.go(run.last)],
    [[","], null, () => player.step(run.lowest - 1, -1)],
    [["."], null, () => player.step(run.lowest - 1, 1)],
    [["PageUp"], null, () => player.go(player.position - tenth)],
    [["PageDown"], null, () => player.go(player.position + tenth)],
    [["-"], null, () => player.changeSpeed(-1)],
    [["+", "="], null, () => player.changeSpeed(1)],
    [["l"], null, () => line.select()],
    [["r"], "raw", switchRaw],
    [["i"], null, nextInput],
    [["t"], "theme", switchTheme],
    [["?"], "show-help", () => help.showModal()],
  ];
  for (const [, id, action] of actions) {
    if (id) byId(id, HTMLElement).addEventListener("click", action);
  }
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const { target, key } = event;
    if (target === line && key === "Escape") line.blur();
    const isPressing = key === " " && target instanceof Element && target.matches("button, select");
    const isBusy = target === line || isPressing || document.querySelector("dialog[open]");
    if (isBusy || event.ctrlKey || event.metaKey || event.altKey) return;
    const action = actions.find(([keys]) =>
      keys.includes(key.length > 1 ? key : key.toLowerCase()),
    );
    if (!action) return;
    event.preventDefault();
    action[2]();
  };
  addEventListener("keydown", onKey, { signal });
  // After a click or a choice, the space bar plays, and does not press that control again.
  /** @param {MouseEvent} event */
  const onClick = ({ target, detail }) => {
    if (detail > 0 && target instanceof HTMLButtonElement) target.blur();
  };
  addEventListener("click", onClick, { signal });
  player.speed.addEventListener("change", () => player.speed.blur());
  byId("run-to", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    player.runToLine(0, line.valueAsNumber);
    line.blur();
  });
  player.slider.max = String(run.last - run.first);
  player.slider.addEventListener("input", () => player.go(run.first + player.slider.valueAsNumber));
}
