// A module adapter that commits the fault that a schema's title names.

import process from "node:process";
import type { Adapter, Evaluation } from "../../harness/adapter.ts";

function spin(): never {
  while (true);
}

const annotated = (change: object): unknown => ({
  valid: true,
  annotations: [{
    instanceLocation: "",
    keyword: "title",
    schemaLocation: "#",
    value: 1,
    ...change,
  }],
});

const FAULTS: Record<string, (schema: object, instance: unknown) => unknown> = {
  "throw": () => {
    throw new Error("boom");
  },
  "throw null": () => {
    throw null;
  },
  "reject": () => Promise.reject(new Error("boom")),
  "stray rejection": () => void Promise.reject(new Error("boom")),
  "throw in a timer": () => new Promise(() => setTimeout(() => JSON.parse("{"))),
  "overflow": function overflow(): unknown {
    return [overflow()];
  },
  "Deno.exit": () => Deno.exit(0),
  "process.exit": () => process.exit(3),
  "hang": () => new Promise(() => {}),
  "loop": spin,
  "loop after await": () => Promise.resolve().then(spin),
  "no verdict": () => ({ annotations: [] }),
  "annotations as a map": () => ({ valid: true, annotations: {} }),
  "no value": () => annotated({ value: undefined }),
  "value is no JSON": () => annotated({ value: new Map() }),
  "location is no pointer": () => annotated({ instanceLocation: "#" }),
  "mutate schema": (schema) => void Object.assign(schema, { $id: "x" }),
  "mutate instance": (_, instance) => void (instance as number[]).push(1),
  "flood": () => {
    for (let i = 0; i < 20_000; i++) console.log("x");
  },
  "print": () => {
    console.log("log \x1b]0;title\x07");
    process.stdout.write("stream\n");
    Deno.stdout.writeSync(new TextEncoder().encode("bytes\n"));
  },
};

export default {
  name: "misbehaving",
  dialects: ["https://json-schema.org/draft/2020-12/schema"],
  compile({ schema }) {
    const { title } = schema as { title: string };
    console.error(`working on ${title}`);
    if (title === "throw in compile") throw new Error("boom");
    return {
      async evaluate(instance) {
        const answer = await FAULTS[title]?.(schema as object, instance);
        return (answer ?? annotated({ value: title })) as Evaluation;
      },
      dispose() {
        if (title === "throw in dispose") throw new Error("boom");
      },
    };
  },
} satisfies Adapter;
