// Runs the debug binary in a scratch folder, and opens its pages in Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BINARY = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/simcheck");
const STOPPED_BY_A_LIMIT = 3;

export const scratch = mkdtempSync(join(tmpdir(), "simcheck-page-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/**
 * The JSON of a command that is done, or was stopped by a limit.
 * @param {string[]} words
 * @returns {any}
 */
export function simcheck(...words) {
  const done = spawnSync(BINARY, [...words, "--json"], { cwd: scratch, encoding: "utf8" });
  assert.ok(
    done.status === 0 || done.status === STOPPED_BY_A_LIMIT,
    `${words.join(" ")}: ${done.error ?? done.stderr}`,
  );
  return JSON.parse(done.stdout);
}

/** The browser that `CHROMIUM` names, or else the one on the path. */
export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath =
    process.env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find(existsSync);
  assert.ok(executablePath, "chromium is not on the path, and CHROMIUM names no other browser");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Writes a page and opens it. Any error in it, and any request for another file, is a problem.
 * @param {Browser} browser
 * @param {string[]} words The arguments of `simcheck view`.
 * @param {BrowserContextOptions} [options]
 */
export async function view(browser, words, options) {
  const written = simcheck("view", ...words, "-o", "run.html");
  const address = pathToFileURL(join(scratch, "run.html")).href;
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  /** @type {string[]} */
  const problems = [];
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => {
    if (!request.url().startsWith(address)) problems.push(`it asks for ${request.url()}`);
  });
  await page.goto(address);
  await page.locator(".count:not(:empty), #notice:has-text('cannot show')").first().waitFor();
  assert.deepEqual(problems, []);
  return { page, written, problems };
}
