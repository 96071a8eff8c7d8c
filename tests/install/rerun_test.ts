import assert from "node:assert/strict";
import { machineWith } from "./machine.ts";

Deno.test("under Node, a rerun command works although the program is not on the PATH", async () => {
  using machine = await machineWith("node");
  await machine.run("node /path/to/clone/scripts/build/main.js");
  const { stdout } = await machine.attempt(
    "node /path/to/clone/dist/annotation-tests.js --adapter hyperjump annotations wrong.json",
  );
  const [command] = /(?<=^ {2}rerun +)\S(.*\\\n)*.*/m.exec(stdout)!;
  assert.match((await machine.attempt(command)).stdout, /: 0 passed, 1 failed,/);
});
