// What a page shows must be what `simcheck run --max-steps` gives, for each of its layers.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { entryNotes } from "../src/tape-notes.js";
import { CASES, file } from "./cases.js";
import { readPage } from "./shown.js";
import { launch, simcheck, view } from "./simcheck.js";

/** @import { Page } from "playwright-core" */
/** @import { ShownLayer } from "./shown.js" */

const browser = await launch();
after(() => browser.close());

/**
 * @param {ShownLayer} shown
 * @param {string[]} command
 */
function compare(shown, command) {
  const run = simcheck("run", ...command, "--max-steps", String(shown.steps));
  assert.equal(run.uniform ?? run.steps, shown.steps);
  assert.equal(shown.ending !== undefined, run.status !== "limit");
  if (run.tapes) {
    assert.equal(shown.state, run.state);
    assert.equal(shown.litState ?? run.state, run.state);
    assert.deepEqual(
      shown.tapes.map((tape) => tape.cells),
      run.tapes,
    );
    assert.deepEqual(
      shown.tapes.map((tape) => tape.head),
      run.heads,
    );
    return run;
  }
  if (run.registers) assert.deepEqual(shown.registers, run.registers);
  else assert.equal(shown.registers.output ?? "", run.output.join(" "));
  if (run.status === "limit") assert.equal(shown.line, run.line);
  return run;
}

/**
 * @param {Page} page
 * @param {string[]} keys
 */
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  return page.evaluate(readPage);
}

for (const [name, make] of Object.entries(CASES)) {
  test(name, async () => {
    const { view: words, layers, sweep } = make();
    const { page, written, problems } = await view(browser, words);
    for (const key of ["PageDown", "PageDown", "End", "Home", "r"]) await page.keyboard.press(key);
    /** @param {string[]} keys */
    const check = async (...keys) => {
      const shown = await press(page, ...keys);
      assert.equal(shown.layers.length, layers.length);
      const runs = shown.layers.map((layer, index) => compare(layer, layers[index]));
      const costs = runs.map((run) => run.bit_cost ?? run.steps);
      assert.equal(Number(shown.source), costs[runs[0].log_cost && !runs[0].registers ? 1 : 0]);
      assert.ok(BigInt(shown.target) <= BigInt(shown.bound));
      return {
        ...shown,
        source: shown.layers[0].steps,
        position: shown.layers[layers.length - 1].steps,
      };
    };

    const stepped = await check("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft");
    assert.equal(stepped.position, written.first_step + 2);

    const target = Math.round((written.last_step - written.first_step) * 0.55);
    await page.locator("#position").fill(String(target));
    const jumped = await check();
    assert.equal(jumped.position, written.first_step + target);

    // One step before a source step ends, the source has not taken it.
    const on = await check("ArrowDown");
    assert.ok(on.source > jumped.source || on.position === written.last_step);
    const before = await check("ArrowLeft");
    assert.equal(before.position, on.position - 1);
    const back = await press(page, "ArrowUp");
    assert.equal(back.layers[0].steps, jumped.source);

    const end = await check("End");
    assert.equal(end.position, written.last_step);
    assert.equal(
      end.layers.every((layer) => layer.ending),
      written.reaches_the_end,
    );
    if (sweep) {
      const [run] = simcheck(...sweep, "--out", "sweep", "--format", "tex").runs;
      assert.deepEqual([end.target, end.bound].map(Number), [run.target_cost, run.bound]);
    }
    assert.deepEqual(problems, []);
    await page.close();
  });
}

test("a Python function shows its lines and variables, from any step on", async () => {
  const call = [file("f.py", "def f(a):\n    n = len(a)\n    a[0], é = n, -1\n"), "[5,3]"];
  const { page, written, problems } = await view(browser, call);
  const variables = () => page.locator(".variable-list .register").allTextContents();
  const second = await press(page, "ArrowDown", "ArrowDown", "ArrowDown");
  assert.equal(second.layers[0].line, 3);
  assert.deepEqual(await variables(), ["a[5, 3]", "n2"]);
  assert.equal(simcheck("run", ...call, "--max-steps", String(second.layers[1].steps)).line, 3);
  const end = await press(page, "End");
  assert.deepEqual(await variables(), ["a[2, 3]", "n2", "é-1"]);
  assert.equal(end.layers[0].ending, "returned None");
  assert.equal(Number(end.source), simcheck("run", ...call).bit_cost);
  assert.deepEqual(problems, []);
  await page.close();

  const from = second.layers[2].steps + 5;
  const late = await view(browser, [...call, "--steps", `${from}..${written.last_step}`]);
  assert.equal((await press(late.page)).layers[0].steps, second.layers[0].steps);
  assert.deepEqual((await press(late.page, "End")).layers, end.layers);
  await late.page.close();
});

test("running to a line, playing, and the address", async () => {
  const { page } = await view(browser, ["gcd", "12", "18"]);
  const first = await press(page, "l", "1", "1", "Enter");
  assert.equal(first.layers[0].line, 11);
  assert.equal(first.layers[0].steps, 6);
  assert.deepEqual(
    await page
      .locator(".span")
      .allTextContents()
      .then((labels) => new Set(labels)),
    new Set(["1 first", "2 second", "3 a", "4 b", "5 rest"]),
  );
  await page.locator(".line").nth(12).click();
  const clicked = await press(page);
  assert.equal(clicked.layers[0].line, 13);

  await page.waitForURL(`**#step=${clicked.layers[1].steps}`);
  await page.reload();
  await page.locator(".line.lit").waitFor();
  assert.deepEqual(await press(page), clicked);

  await page.locator(".line").nth(0).click();
  assert.match(await page.locator("#message").innerText(), /No recorded step begins on line 1/);
  await press(page, "+", "+", "+", "+", " ");
  await page.locator(".doing:has-text('accepted, with output 011')").waitFor();
  await page.close();
});

for (const [machine, word, ending] of [
  ["partition", "#1#11#1", "accepted, with output +1-11+1"],
  [
    file("edge.tm", "choices: all\none-way: stay\nq a -> q x L\nq a -> q y R\nq x -> q z R\n"),
    "aaa",
    "rejected on every branch",
  ],
]) {
  test(`the source follows the branch that is replayed: ${machine}`, async () => {
    const words = [machine, word, "--deterministic"];
    simcheck("compile", machine, "--deterministic", "-o", "search.tm");
    /** @param {{layers: ShownLayer[]}} shown */
    const check = ({ layers: [source, search] }) => {
      compare(search, ["search.tm", word]);
      assert.equal(search.state, `replay.${source.state}`);
      assert.deepEqual(
        search.tapes.slice(1, -1).map((tape) => tape.cells.replace(/^\[_*|_*\]$/g, "")),
        source.tapes.map((tape) => tape.cells),
      );
    };
    const part = await view(browser, [...words, "--steps", "400.."]);
    check(await press(part.page, "r", "ArrowDown", "ArrowDown"));
    await part.page.close();

    const { page, problems } = await view(browser, words);
    await press(page, "r", "PageDown", "PageDown", "PageDown", "PageDown");
    const depths = [];
    for (let count = 0; count < 10; count++) {
      const shown = await press(page, "ArrowDown");
      check(shown);
      depths.push(shown.layers[0].steps);
    }
    assert.ok(depths.includes(0), `no round begins among ${depths}`);

    const end = await press(page, "End");
    assert.equal(end.layers[0].ending, ending);
    const sweep = ["tm-to-tm", machine, "--deterministic", "--input", word, "--out", "sweep"];
    const [run] = simcheck(...sweep).runs;
    assert.deepEqual([end.source, end.target, end.bound].map(Number), [
      run.source_cost,
      run.target_cost,
      run.bound,
    ]);
    assert.deepEqual(problems, []);
    await page.close();
  });
}

test("the registers for cells name the source's symbols", async () => {
  const { page } = await view(browser, ["anbncn", "aabbcc"]);
  const shown = await press(page, "r", ...new Array(5).fill("ArrowDown"));
  const cells = page.locator(".register", { hasText: /cell \d of tape/ }).locator(".meaning");
  assert.equal((await cells.allTextContents()).join(""), shown.layers[0].tapes[0].cells);
  await page.close();
});

test("the next instruction is marked within its line, and a comment is set apart", async () => {
  const program = file("parts.pga", "(mov:1:2)²; again: (add:2:2:0; !)// a; b\n");
  const { page } = await view(browser, [program, "3"]);
  await press(page, "ArrowDown", "ArrowDown", "ArrowDown");
  assert.equal(await page.locator(".line mark").textContent(), "add:2:2:0");
  assert.equal(await page.locator(".line .comment").textContent(), "// a; b");
  await page.close();
});

test("a rule is shown without its states, and a register names the state", async () => {
  const machine = file("once.tm", "go 0 -> stop 1 R\n");
  const { page } = await view(browser, [machine, "0", "--layout", "stacks"]);
  assert.equal(
    await page.locator(".next").first().textContent(),
    "state go rule 0 → 1 R then stop",
  );
  await press(page, "r", "End");
  const state = page.locator(".register", { hasText: "current state" }).locator(".meaning");
  assert.equal(await state.textContent(), "stop");
  await page.close();
});

test("an address alone is labelled only where empty registers keep their entries", () => {
  const cells = Uint32Array.from("0__11__1_101__01___001", (symbol) => symbol.charCodeAt(0));
  /** @type {any} Register 0 is empty, 3 is never written, and the entry of 2 lacks its value.
   * The last digits are what marking left of an entry. */
  const program = {
    memoryAt: () => ({ lengths: [0, 3, 1] }),
    byNumber: new Map(["0", "1", "2"].map((number, register) => [number, register])),
    data: { registers: ["output", "a", "b"].map((role, number) => [String(number), role]) },
  };
  /** @param {boolean} showsEmpty */
  const labels = (showsEmpty) =>
    entryNotes(
      { cells, origin: 0, head: 0 },
      { from: 0, to: 20 },
      program,
      0,
      showsEmpty,
    ).spans.map(({ from, to, label }) => `${from}-${to}: ${label}`);
  assert.deepEqual(labels(true), ["0-0: 0 output (empty)", "3-4: 3 (empty)", "7-11: 1 a"]);
  assert.deepEqual(labels(false), ["7-11: 1 a"]);
});

test("titles, names and symbols stay text", async () => {
  const title = `</title></script><b id="x">&amp; "bold"</b>`;
  const machine = file("marked-up.tm", `//! title: ${title}\n<i>&lt; < -> </script> & R\n`);
  const { page, problems } = await view(browser, [machine, "<>"]);
  assert.equal(await page.title(), title);
  assert.equal(await page.locator("h1").textContent(), title);
  assert.deepEqual(await page.locator(".state").allTextContents(), ["<i>&lt;", "</script>"]);
  assert.equal((await press(page, "End")).layers[0].tapes[0].cells, "&>");
  assert.equal(await page.locator("#x, i").count(), 0);
  assert.deepEqual(problems, []);
  await page.close();
});
