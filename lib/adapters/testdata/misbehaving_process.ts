// A process adapter that commits the fault that a schema's title names. In the folder that it is
// given, it logs the requests, and its own process id and that of a child.

import { spawn } from "node:child_process";
import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";

const [folder = ".", atStart] = process.argv.slice(2);
const child = spawn("sleep", ["120"], { stdio: ["ignore", "inherit", "inherit"] });
appendFileSync(join(folder, "pids"), `${process.pid}\n${child.pid}\n`);

function write(text: string | Uint8Array): void {
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
}

const send = (reply: unknown): void => write(`${JSON.stringify(reply)}\n`);
const forever = (): Promise<void> => delay(120_000);
let ignoresStop = false;

const FAULTS: Record<string, (reply: { seq: number; results: object[] }) => unknown> = {
  "exit": () => Deno.exit(3),
  "signal": () => Deno.kill(Deno.pid, "SIGKILL"),
  "exit for good": () => {
    writeFileSync(join(folder, "broken"), "");
    Deno.exit(3);
  },
  "half a line": () => {
    write('{"seq":');
    Deno.exit(0);
  },
  "hang": forever,
  "late reply": (reply) => delay(4_000).then(() => send(reply)),
  "not JSON": () => write("Debug: \x1b[2J\n"),
  "endless line": () => {
    while (true) write("x".repeat(2 ** 20));
  },
  "earlier seq": (reply) => send({ ...reply, seq: reply.seq - 1 }),
  "no seq": ({ results }) => send({ results }),
  "too few": ({ seq }) => send({ seq, results: [] }),
  "too many": ({ seq, results }) => send({ seq, results: [...results, ...results] }),
  "no annotations": ({ seq }) => send({ seq, results: [{ valid: true }] }),
  "malformed": ({ seq }) => send({ seq, results: [{ valid: true, annotations: [{}] }] }),
  "errored": ({ seq }) => send({ seq, errored: true, context: { message: "boom" } }),
  "skipped": ({ seq }) => send({ seq, results: [{ skipped: true, message: "not yet" }] }),
  "chatter": (reply) => {
    console.error("chatter\n".repeat(50_000));
    send(reply);
  },
  "split é": async (reply) => {
    for (const byte of new TextEncoder().encode(`\n${JSON.stringify(reply)}\r\n`)) {
      write(Uint8Array.of(byte));
      if (byte > 127) await delay(20);
    }
  },
  "huge": ({ seq }) => {
    const place =
      '"instanceLocation":"","keyword":"title","keywordLocation":"#/nowhere/at/all/title"';
    const value = '["a string that is long enough",12345678901234567890123]';
    const padding = `"padding":"${"x".repeat(2 ** 20)}"`;
    const result = `{"valid":true,"annotations":[{${place},"annotation":${value}}]}`;
    write(`{"seq":${seq},${padding},"results":[${result}]}\n`);
  },
  "ignore stop": (reply) => {
    ignoresStop = true;
    send(reply);
  },
};

if (atStart === "exit" || existsSync(join(folder, "broken"))) {
  console.error("No module named x");
  Deno.exit(1);
}
for await (const line of createInterface({ input: process.stdin })) {
  appendFileSync(join(folder, "requests"), `${line}\n`);
  const request = JSON.parse(line);
  if (request.cmd === "start") {
    const dialects = [
      "http://json-schema.org/draft-07/schema#",
      "https://json-schema.org/draft/2020-12/schema",
    ];
    if (atStart === "hang") await forever();
    send({ version: atStart === "version" ? 2 : 1, implementation: { name: "faulty", dialects } });
  } else if (request.cmd === "dialect") {
    send({ ok: atStart !== "no dialect" });
  } else if (request.cmd === "run") {
    const { title = null } = request.case.schema;
    console.error(`working on ${title}`);
    const annotations = [
      { instanceLocation: "", keyword: "title", keywordLocation: "#/title", annotation: title },
    ];
    const results = request.case.tests.map(() => ({ valid: true, annotations }));
    await (Object.hasOwn(FAULTS, title) ? FAULTS[title]! : send)({ seq: request.seq, results });
  } else if (ignoresStop) await forever();
}
Deno.exit(0);
