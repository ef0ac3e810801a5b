// Each picture must show what the layer above holds, and every page must fit its screen.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { file } from "./cases.js";
import { readPage } from "./shown.js";
import { launch, view } from "./simcheck.js";

/** @import { Page } from "playwright-core" */

const browser = await launch();
after(() => browser.close());

const NINE_TAPES = file(
  "nine.tm",
  ["0", "1"]
    .map((bit) => `c ${bit}${",*".repeat(8)} -> c *${`,${bit}`.repeat(8)} R${",R".repeat(8)}\n`)
    .join(""),
);

/**
 * @param {Page} page
 * @param {string} key
 * @param {number} times
 */
async function press(page, key, times = 1) {
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
}

/**
 * Runs in the page. Each tape of the picture, as its symbols and the one under its head.
 * @param {string} kind
 */
function readPicture(kind) {
  /** @type {(within: ParentNode, selector: string) => Element[]} */
  const all = (within, selector) => [...within.querySelectorAll(selector)];
  /** @type {(boxes: Element[], head: string) => {cells: string, scanned: string}} */
  const tape = (boxes, head) => ({
    cells: boxes.map((box) => box.textContent).join(""),
    scanned: boxes.find((box) => box.matches(head))?.textContent ?? "",
  });
  if (kind === "cells") {
    return all(document, ".register-row").map((row) => tape(all(row, ".box"), ".marked"));
  }
  if (kind === "stacks") {
    return all(document, ".stack-pair").map((pair) => {
      const [left, right] = all(pair, ".stack").map((stack) => all(stack, ".box"));
      return tape([...left.toReversed(), ...all(pair, ".between .box"), ...right], ".marked");
    });
  }
  return all(document, ".track-names span").map((_, track) =>
    kind === "columns"
      ? tape(all(document, `.column > :nth-child(${track + 1})`), ".marked")
      : tape(all(document, `.zone-track:nth-of-type(${track + 1}) .filled`), ".home *"),
  );
}

for (const [kind, steps, ...words] of /** @type {[string, number, ...string[]][]} */ ([
  ["columns", 9, "palindrome2", "0110", "--tapes", "1"],
  ["columns", 4, NINE_TAPES, "011", "--tapes", "1"],
  ["zones", 9, "palindrome2", "0110", "--tapes", "2"],
  ["cells", 9, "palindrome2", "0110"],
  ["stacks", 9, "anbncn", "aabbcc", "--layout", "stacks"],
])) {
  test(`the ${kind} spell the tapes of ${words[0]}`, async () => {
    const { page, problems } = await view(browser, words);
    await press(page, "ArrowDown", steps);
    const scanned = await page.locator(".panel:not(.compiled) .cell.head").allTextContents();
    const expected = (await page.evaluate(readPage)).layers[0].tapes.map(({ cells }, tape) => ({
      cells,
      scanned: scanned[tape],
    }));
    const found = await page.evaluate(readPicture, kind);
    for (const tape of found) tape.cells = tape.cells.replace(/^_+|[_?]+$/g, "");
    assert.deepEqual(found, expected);
    assert.deepEqual(problems, []);
    await page.close();
  });
}

test("between two steps, a zone and its twin are full together", async () => {
  const { page } = await view(browser, ["copy", "01101001", "--tapes", "2"]);
  await press(page, "ArrowDown", 8);
  const labels = await page
    .locator(".zone:not(.home) .zone-track:nth-of-type(1) .fullness")
    .allTextContents();
  /** @type {Record<string, string>} */
  const twins = { empty: "full", half: "half", full: "empty" };
  assert.ok(labels.includes("full") && labels.length >= 6, labels.join());
  assert.deepEqual(labels.map((label) => twins[label]).toReversed(), labels);
  await page.close();
});

test("an entry travels from its place to the front", async () => {
  const program = file("third.pga", "mov:3:0; !");
  const { page } = await view(browser, [program, "4", "5", "6", "--layout", "move-to-front"]);
  await press(page, "ArrowDown");
  const seen = await page.evaluate(() => {
    /** @type {Set<string>} */
    const orders = new Set();
    /** @param {HTMLElement} entry */
    const slot = (entry) => Number(entry.style.getPropertyValue("--slot"));
    while (document.querySelector(".doing .ending") === null) {
      const entries = [...document.querySelectorAll(".entry")].map(
        (entry) => /** @type {HTMLElement} */ (entry),
      );
      const names = entries
        .toSorted((one, other) => slot(one) - slot(other))
        .map(
          (entry) => (entry.matches(".flying") ? "^" : "") + entry.querySelector("b")?.textContent,
        );
      orders.add(names.join(" "));
      document.getElementById("step-on")?.click();
    }
    return [...orders];
  });
  assert.deepEqual(seen.slice(0, 5), ["1 2 3", "1 2 ^3", "1 ^3 2", "^3 1 2", "3 1 2"]);
  assert.ok(seen.includes("0 3 1 2"), seen.join());
  await page.close();
});

test("the tree has a cross for each run that ends, and a fork for each choice", async () => {
  const rules = "choices: all\nq a -> q x R\nq a -> q y R\n";
  const { page } = await view(browser, [file("two.tm", rules), "aa", "--deterministic"]);
  assert.equal(await page.locator(".choices .stuck").count(), 0);
  await press(page, "End");
  assert.equal(await page.locator(".choices .fork").count(), 3);
  assert.equal(await page.locator(".choices :is(.stuck, .current)").count(), 4);
  await page.close();
});

test("a page switches between its inputs, and the address says which", async () => {
  const { page, problems } = await view(browser, ["gcd", "12", "18", "--also", "7", "21"]);
  const output = async () => {
    await press(page, "End");
    return (await page.evaluate(readPage)).layers[0].registers[0];
  };
  assert.equal(await output(), "011");
  await page.getByRole("button", { name: "Run on 7 21" }).click();
  assert.equal(await output(), "111");
  await page.waitForURL(/#input=2&step=[1-9]/);
  await page.reload();
  await page.locator(".compiled .ending").waitFor();
  await press(page, "i");
  assert.equal(await output(), "011");
  assert.deepEqual(problems, []);
  await page.close();
});

test("the arrow keys step after a speed was chosen, and the next instruction has names", async () => {
  const { page } = await view(browser, ["gcd", "12", "18"]);
  await page.locator("#speed").selectOption("step 100");
  await page.locator("#speed").focus();
  await press(page, "ArrowDown", 2);
  assert.equal(await page.locator("#speed").inputValue(), "step 100");
  assert.equal(await page.locator(".next").first().textContent(), "next mov:second:b");
  await page.close();
});

const LONG_TITLE = file("long.tm", `//! title: ${"A long title. ".repeat(60)}\nq 0 -> q 1 R\n`);

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 740 },
]) {
  for (const words of [
    [LONG_TITLE, "00"],
    [NINE_TAPES, "01", "--tapes", "1"],
    ["palindrome2", "0110", "--tapes", "2"],
    ["gcd", "12", "18"],
  ]) {
    test(`${words[0]} starts in view at a width of ${viewport.width}`, async () => {
      const { page } = await view(browser, words, { viewport });
      const main = page.locator(".compiled :is(.canvas, .row.labelled)").first();
      const [box, controls] = await Promise.all(
        [main, page.locator(".controls")].map((part) => part.boundingBox()),
      );
      assert.ok(box && controls && box.y > 0 && box.y + box.height <= controls.y + 1);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
      if (words.includes("--tapes")) {
        await page.getByText("How to read this").first().click();
        const legend = await page.locator("#legend").boundingBox();
        assert.ok(legend && legend.y >= 0 && legend.y + legend.height <= viewport.height);
      }
      await page.close();
    });
  }
}
