// Holds a measured figure to the bound that a table in the docs states for it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./support.ts";

/**
 * Asserts a figure against the row of a page that starts with `row`, and whose next cell reads like
 * "at most 1.5" or "at least 90%". For a percentage, `measured` is a share from 0 to 1.
 */
export function assertAsStated(page: string, row: string, measured: number): void {
  const text = readFileSync(join(ROOT, page), "utf8");
  const cell = new RegExp(`^\\| ${row}[^|]*\\| at (most|least) ([\\d.]+)(%?)`, "m").exec(text);
  assert.ok(cell, `${page} has no row "${row}".`);
  const [, side, digits, percent] = cell;
  const bound = Number(digits) / (percent ? 100 : 1);
  assert.ok(
    side === "most" ? measured <= bound : measured >= bound,
    `${page} says "${row}" is at ${side} ${digits}${percent}, but it is ${measured}.`,
  );
}
