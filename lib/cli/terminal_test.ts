import assert from "node:assert/strict";
import { join as joinCommand } from "shlex";
import { BIN, cli, execute } from "../../tests/support.ts";

const RUN = ["--adapter", "hyperjump", "--dialect", "7", "--file", "keywords/title"];
const command = (args: string[]): string => joinCommand([Deno.execPath(), "run", BIN, ...args]);

Deno.test("colour appears on a terminal alone, and not with NO_COLOR", async () => {
  const onTerminal = async (setting: string): Promise<string> => {
    const line = `env ${setting} ${command(RUN)}`;
    const args = Deno.build.os === "darwin"
      ? ["-q", "/dev/null", "sh", "-c", line]
      : ["-qec", line, "/dev/null"];
    return (await execute("script", args)).stdout;
  };
  const outputs = [
    await onTerminal("-u NO_COLOR"),
    await onTerminal("NO_COLOR=1"),
    (await cli(RUN)).stdout,
  ];
  for (const output of outputs) assert.match(output, /passed, 0 failed/);
  assert.deepEqual(outputs.map((output) => output.includes("\x1b[32m")), [true, false, false]);
});

Deno.test("a closed pipe gives no error and leaves the exit code alone", async () => {
  const line = `${
    command(["--adapter", "hyperjump", "--dialect", "4", "--reporter", "json"])
  } | head -c 1`;
  const { code, stdout, stderr } = await execute("bash", ["-o", "pipefail", "-c", line]);
  assert.deepEqual([code, stdout, stderr.replace(/^\d+ of \d+ cases\n/gm, "")], [0, "{", ""]);
});
