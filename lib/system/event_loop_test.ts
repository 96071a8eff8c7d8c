import assert from "node:assert/strict";
import { yieldIfDue } from "./event_loop.ts";

Deno.test("work that never waits for anything still lets a timer fire", async () => {
  let hasFired = false;
  setTimeout(() => hasFired = true);
  while (!await yieldIfDue());
  assert.ok(hasFired);
});
