// Takes the picture of a page that the README shows.

import { join } from "node:path";
import { launch, ROOT, view } from "./simcheck.js";

const browser = await launch();
const { page } = await view(browser, ["gcd", "1071", "462"]);
await page.locator("#position").fill("5200");
await page.locator("#position").blur();
await page.screenshot({ path: join(ROOT, "docs/view.png") });
await browser.close();
