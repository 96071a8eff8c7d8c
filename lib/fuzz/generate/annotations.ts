// The annotation keywords.

import { V1 } from "../../format/dialects.ts";
import type { Json } from "../../json/json.ts";
import type { Draft, Feature } from "./draft.ts";
import { FORMATS } from "../../diagnosis/portable_values.ts";
import { anyValue, awkwardText, awkwardValue } from "./values.ts";

/** Texts mostly differ, which tells subschemas apart, and are sometimes equal. */
function text({ random, rates, written }: Draft): string {
  if (random.chance(rates.awkward)) return awkwardText(random);
  return random.chance(0.15) ? "T" : `T${written}`;
}

function data({ random, rates, dataNames }: Draft): Json {
  return random.chance(rates.awkward) ? awkwardValue(random) : anyValue(random, dataNames);
}

const flag = ({ random }: Draft): boolean => random.chance(0.6);

function format({ random, dialect }: Draft): string {
  if (dialect.release <= 6) return random.pick(["date-time", "email", "uri"]);
  const mayBeUnknown = dialect.release === 2020;
  return mayBeUnknown && random.chance(0.2) ? "shelf-mark" : random.pick(Object.keys(FORMATS));
}

function mediaType({ random, dialect }: Draft): string {
  if (dialect.release === 7) return "text/plain";
  return random.pick(["text/plain", "application/json", "text/HTML; charset=UTF-8"]);
}

function annotation(keyword: string, value: (draft: Draft) => Json): Feature {
  return { keywords: [keyword], write: (schema, _, draft) => schema[keyword] = value(draft) };
}

export const TITLE: Feature = annotation("title", text);

export const ANNOTATIONS: readonly Feature[] = [
  annotation("description", text),
  annotation("default", data),
  annotation("examples", (draft) => draft.random.repeat(0, 3, () => data(draft))),
  annotation("readOnly", flag),
  annotation("writeOnly", flag),
  annotation("deprecated", flag),
  annotation("$comment", text),
  { ...annotation("format", format), kind: "string" },
  { ...annotation("contentEncoding", () => "base64"), kind: "string" },
  { ...annotation("contentMediaType", mediaType), kind: "string" },
  {
    keywords: ["contentSchema", "contentMediaType"],
    kind: "string",
    write(schema, _, draft) {
      schema.contentMediaType = mediaType(draft);
      schema.contentSchema = draft.random.pick<Json>([
        true,
        false,
        {},
        { type: "object", title: text(draft) },
      ]);
    },
  },
  {
    keywords: [],
    write(schema, _, draft) {
      if (draft.dialect.release === V1) schema[`x-${draft.random.pick(draft.names)}`] = data(draft);
    },
  },
];
