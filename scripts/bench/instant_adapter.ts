// A process adapter that does no work: it gives the answer to a generated case from its shape.

import process from "node:process";
import { createInterface } from "node:readline";
import { LATEST } from "../../lib/format/dialects.ts";

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  if (request.cmd === "stop") break;
  const title = (branch: number): object => ({
    keyword: "title",
    instanceLocation: "/a",
    keywordLocation: `#/properties/a/anyOf/${branch}/title`,
    annotation: request.case.schema.properties.a.anyOf[branch].title,
  });
  const reply = request.cmd === "start"
    ? { version: 1, implementation: { name: "instant", dialects: [LATEST.uri] } }
    : request.cmd === "dialect"
    ? { ok: true }
    : { seq: request.seq, results: [{ valid: true, annotations: [title(0), title(1)] }] };
  console.log(JSON.stringify(reply));
}
