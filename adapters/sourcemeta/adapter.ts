// Speaks Bowtie's protocol for Sourcemeta's CLI, which it runs once for each instance, and hands
// over its basic output.

import { execFileSync, spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { stdin } from "node:process";
import { createInterface } from "node:readline";

interface Case {
  schema: unknown;
  registry?: Record<string, unknown>;
  tests: { instance: unknown }[];
}

// The package's own launcher would start Node for each instance.
const CLI = `${import.meta.dirname}/.build/node_modules/@sourcemeta/jsonschema/build/` +
  `github-releases/jsonschema-${Deno.build.os}-${Deno.build.arch.replace("aarch64", "arm64")}`;

interface JsonNode {
  type: string;
  offset: number;
  length: number;
  value?: unknown;
  children?: JsonNode[];
}

const require = createRequire(`${import.meta.dirname}/.build/`);
const { parseTree }: { parseTree(text: string): JsonNode } = require("jsonc-parser");
const { rawJSON } = JSON as unknown as { rawJSON(text: string): unknown };

/**
 * Parses JSON, and keeps each number as it is written. `JSON.parse` would round some numbers, and
 * can misread an escaped key: https://github.com/nodejs/node/issues/63785.
 */
function parse<T>(text: string): T {
  const toValue = ({ type, offset, length, value, children }: JsonNode): unknown => {
    if (type === "number") return rawJSON(text.slice(offset, offset + length));
    const parts = children?.map(toValue);
    return type === "object" ? Object.fromEntries(parts as [string, unknown][]) : parts ?? value;
  };
  return toValue(parseTree(text)) as T;
}

function evaluate(cwd: string, schema: unknown, annotate: boolean): object {
  // `--fast` compiles the schema for validity alone.
  const args = ["validate", "--json", ...annotate ? [] : ["--fast"], "-", "instance.json"];
  const { stdout, stderr, signal } = spawnSync(CLI, args, {
    cwd,
    input: JSON.stringify(schema),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const output = parse<{ valid?: boolean }>(stdout || "{}");
  const { valid } = output;
  if (valid !== undefined) return annotate ? { valid, output } : { valid };
  return { errored: true, context: { message: stdout ? JSON.stringify(output) : signal, stderr } };
}

function run({ schema, registry = {}, tests }: Case, dialect: string, annotate: boolean): object {
  // The CLI keeps off the network unless told otherwise, but has no such switch for the disk.
  if (/"file:/i.test(JSON.stringify([schema, registry]))) {
    return { skipped: true, message: "The CLI would read a file: URI from disk." };
  }
  // With the schema on standard input, the configuration counts only in a folder named like a schema.
  const folder = Deno.makeTempDirSync({ suffix: ".json" });
  const write = (name: string, value: unknown): string => {
    Deno.writeTextFileSync(`${folder}/${name}`, JSON.stringify(value));
    return `${folder}/${name}`;
  };
  try {
    const resolve = Object.fromEntries(
      Object.entries(registry).map(([uri, document], i) => [
        uri.replace(/#$/, ""),
        write(`external-${i}.json`, document),
      ]),
    );
    write("jsonschema.json", { defaultDialect: dialect, resolve });
    return {
      results: tests.map(({ instance }) => {
        write("instance.json", instance);
        return evaluate(folder, schema, annotate);
      }),
    };
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

function implementation(): object {
  return {
    name: "sourcemeta",
    version: execFileSync(CLI, ["version"], { encoding: "utf8" }).trim(),
    // It validates drafts 3 to 7 too, but collects no annotations in them.
    dialects: ["2019-09", "2020-12"].map((name) => `https://json-schema.org/draft/${name}/schema`),
  };
}

type Request =
  | { cmd: "start" }
  | { cmd: "dialect"; dialect: string }
  | { cmd: "run"; seq: unknown; output?: string; case: Case }
  | { cmd: "stop" };

const reply = (message: object): void => console.log(JSON.stringify(message));

let dialect = "";
for await (const line of createInterface({ input: stdin })) {
  const request = parse<Request>(line);
  if (request.cmd === "start") {
    reply({ version: 1, implementation: implementation() });
  } else if (request.cmd === "dialect") {
    dialect = request.dialect;
    reply({ ok: true });
  } else if (request.cmd === "run") {
    reply({ seq: request.seq, ...run(request.case, dialect, request.output === "annotations") });
  } else break;
}
