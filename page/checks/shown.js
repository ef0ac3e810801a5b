// Reads a page as a person would: from its elements, and not from its data.

/**
 * @typedef {object} ShownLayer
 * @property {number} steps
 * @property {string | undefined} state
 * @property {string | undefined} litState
 * @property {number | undefined} line
 * @property {string | undefined} ending
 * @property {{cells: string, head: number}[]} tapes
 * @property {Record<string, string>} registers
 */

/**
 * Runs in the page. It pages through whatever does not fit.
 * @returns {{layers: ShownLayer[], source: string, target: string, bound: string}}
 */
export function readPage() {
  /** @type {(within: ParentNode, selector: string) => HTMLElement[]} */
  const all = (within, selector) => [
    .../** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll(selector)),
  ];
  /** @type {(within: ParentNode, selector: string) => string | undefined} */
  const text = (within, selector) => within.querySelector(selector)?.textContent;
  /** @type {(within: ParentNode, selector: string) => string} */
  const digits = (within, selector) => text(within, selector)?.replaceAll(",", "") ?? "";

  /** @type {(within: Element, labels: string[], look: () => void) => void} */
  const pageThrough = (within, labels, look) => {
    look();
    for (const label of labels) {
      const more = () => all(within, `button[title*="${label}"]:not([hidden])`)[0];
      while (more()) {
        more().click();
        look();
      }
    }
  };

  /** @param {HTMLElement} tape */
  const readTape = (tape) => {
    const head = Number(all(tape, ".cell.head")[0].dataset.position);
    /** @type {Map<number, HTMLElement>} */
    const cells = new Map();
    pageThrough(tape, ["on the left", "on the right"], () => {
      for (const cell of all(tape, ".cell")) cells.set(Number(cell.dataset.position), cell);
    });
    const inOrder = [...cells].sort(([one], [other]) => one - other).map(([, cell]) => cell);
    const isUsed = inOrder.map((cell) => !cell.matches(".blank"));
    const used = inOrder.slice(isUsed.indexOf(true), isUsed.lastIndexOf(true) + 1);
    return { cells: used.map((cell) => cell.textContent).join(""), head };
  };

  /** @param {HTMLElement} panel */
  const readRegisters = (panel) => {
    /** @type {Record<string, string>} */
    const registers = {};
    pageThrough(panel, ["lower registers", "higher registers"], () => {
      for (const row of all(panel, ".register")) {
        const name = text(row, ".number") || text(row, ".role") || "";
        registers[name] = all(row, ".bits")[0]?.title ?? text(row, ".value");
      }
    });
    return registers;
  };

  const layers = all(document, ".panel").map((panel) => ({
    steps: Number(digits(panel, ".count")),
    state: text(panel, ".state-name"),
    litState: text(panel, ".state.lit"),
    line: Number(text(panel, ".line.lit .line-number")) || undefined,
    ending: text(panel, ":not([hidden]) > .ending"),
    tapes: all(panel, ".tape:not([hidden])").map(readTape),
    registers: readRegisters(panel),
  }));
  const [source, target, bound] = ["source", "target", "bound"].map((name) =>
    digits(document, `#${name}-cost`),
  );
  return { layers, source, target, bound };
}
