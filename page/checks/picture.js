// Takes the pictures of pages that the README and the guide show.

import { join } from "node:path";
import { launch, ROOT, view } from "./simcheck.js";

const PICTURES = [
  { name: "view", step: "5200", words: ["gcd", "1071", "462"] },
  { name: "tracks", step: "205", words: ["palindrome2", "0110", "--also", "0100", "--tapes", "1"] },
];

const browser = await launch();
for (const { name, step, words } of PICTURES) {
  const { page } = await view(browser, words);
  await page.locator("#position").fill(step);
  await page.locator("#position").blur();
  await page.screenshot({ path: join(ROOT, `docs/${name}.png`) });
}
await browser.close();
