import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { scratch } from "../support.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium(): string {
  const folders = Deno.env.get("PATH")?.split(delimiter) ?? [];
  const found = Deno.env.get("CHROMIUM") ||
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found) return found;
  throw new Error("Install Chromium, or set CHROMIUM to the path of its program.");
}

/** Opens the page from a file, offline. It must raise no error and ask for nothing else. */
export async function withPage(
  html: string,
  options: BrowserContextOptions,
  visit: (page: Page) => Promise<void>,
): Promise<void> {
  using folder = scratch({ "page.html": html });
  const url = pathToFileURL(join(folder.path, "page.html")).href;
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  try {
    const page = await browser.newPage({ offline: true, ...options });
    const events: string[] = [];
    page.on("request", (request) => events.push(request.url()));
    page.on("pageerror", (error) => events.push(error.message));
    page.on("console", (message) => events.push(message.text()));
    await page.goto(url);
    await visit(page);
    assert.deepEqual(events, [url]);
  } finally {
    await browser.close();
  }
}
