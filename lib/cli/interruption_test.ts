import assert from "node:assert/strict";
import { join } from "node:path";
import { execute, scratch } from "../../tests/support.ts";

Deno.test("a pause lets a listener hear Ctrl-C even if its time is up before it begins", async () => {
  using folder = scratch({
    "main.ts": `
      import process from "node:process";
      import { pause } from "${import.meta.resolve("./interruption.ts")}";
      process.on("SIGINT", () => process.exit(130));
      await pause();
      const paused = pause();
      Deno.kill(Deno.pid, "SIGINT");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      await paused;
      process.exit(0);`,
  });
  const args = ["run", "-A", "--config", "deno.json", join(folder.path, "main.ts")];
  assert.equal((await execute(Deno.execPath(), args)).code, 130);
});
