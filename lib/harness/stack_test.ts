import assert from "node:assert/strict";
import { adapterStack } from "./stack.ts";

Deno.test("a stack ends at the adapter, whether frames name URLs or paths", () => {
  for (const caller of ["file:///a%20b/call.ts", "/a b/call.ts"]) {
    const error = new Error("no");
    error.stack = `Error: no\n    at evaluate (/mine/adapter.ts:1:1)\n    at call (${caller}:2:2)`;
    assert.equal(
      adapterStack(error, "file:///a%20b/call.ts"),
      "at evaluate (/mine/adapter.ts:1:1)",
    );
  }
});
