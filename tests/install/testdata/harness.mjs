// A process adapter for an implementation that knows only the root's title.

import process from "node:process";
import { createInterface } from "node:readline";

const dialects = ["https://json-schema.org/draft/2020-12/schema"];
const REPLIES = {
  start: () => ({ version: 1, implementation: { name: "titles", language: "js", dialects } }),
  dialect: () => ({ ok: true }),
  run({ seq, case: { schema, tests } }) {
    const place = { keyword: "title", instanceLocation: "", keywordLocation: "#/title" };
    const annotations = [{ ...place, annotation: schema.title }];
    return { seq, results: tests.map(() => ({ valid: true, annotations })) };
  },
  stop: () => process.exit(),
};

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  console.log(JSON.stringify(REPLIES[request.cmd](request)));
}
