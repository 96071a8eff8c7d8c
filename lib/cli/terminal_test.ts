import assert from "node:assert/strict";
import { join as joinCommand } from "shlex";
import { BIN, cli, execute, scratch } from "../../tests/support.ts";

const RUN = ["--adapter", "hyperjump", "--dialect", "7", "--file", "keywords/title"];
const command = (args: string[], flags: string[] = []): string =>
  joinCommand([Deno.execPath(), "run", ...flags, BIN, ...args]);

/** The arguments with which `script` runs a command line on a terminal. */
const terminalArguments = (line: string): string[] =>
  Deno.build.os === "darwin" ? ["-q", "/dev/null", "sh", "-c", line] : ["-qec", line, "/dev/null"];

Deno.test("colour appears on a terminal alone, and not with NO_COLOR", async () => {
  const onTerminal = async (setting: string): Promise<string> => {
    const line = `env ${setting} ${command(RUN)}`;
    return (await execute("script", terminalArguments(line))).stdout;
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
  assert.deepEqual([code, stdout, stderr.replace(/^\d+ of \d+ results\n/gm, "")], [0, "{", ""]);
});

Deno.test("--watch clears a terminal before its report, and leaves a pipe alone", async () => {
  using folder = scratch({ "a.json": "{" });
  const line = command(["check", "--watch", folder.path], ["-R"]);
  const start = async (program: string, args: string[]): Promise<string> => {
    await using child = new Deno.Command(program, {
      args,
      stdin: "null",
      stdout: "piped",
      stderr: "null",
    }).spawn();
    let seen = "";
    for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
      if ((seen += chunk).includes("1 file checked")) return seen;
    }
    assert.fail(`There was no report: ${seen}`);
  };
  const outputs = [
    await start("script", terminalArguments(line)),
    await start("sh", ["-c", `exec ${line}`]),
  ];
  assert.deepEqual(outputs.map((output) => output.includes("\x1b[2J")), [true, false]);
});
