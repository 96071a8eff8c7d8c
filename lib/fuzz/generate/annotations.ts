// The annotation keywords.

import { V1 } from "../../format/dialects.ts";
import type { Json } from "../../json/json.ts";
import type { Builder, Feature } from "./builder.ts";
import { FORMATS } from "../../diagnosis/portable_values.ts";
import { anyValue, awkwardText, awkwardValue } from "./values.ts";

/** A text for an annotation. It mostly differs from those of other subschemas, but not always. */
function text({ random, rates, written }: Builder): string {
  if (random.chance(rates.awkward)) return awkwardText(random);
  return random.chance(0.15) ? "T" : `T${written}`;
}

function data({ random, rates, dataNames }: Builder): Json {
  return random.chance(rates.awkward) ? awkwardValue(random) : anyValue(random, dataNames);
}

const flag = ({ random }: Builder): boolean => random.chance(0.6);

function format({ random, dialect }: Builder): string {
  if (dialect.release <= 6) return random.pick(["date-time", "email", "uri"]);
  const mayBeUnknown = dialect.release === 2020;
  return mayBeUnknown && random.chance(0.2) ? "shelf-mark" : random.pick(Object.keys(FORMATS));
}

function mediaType({ random, dialect }: Builder): string {
  if (dialect.release === 7) return "text/plain";
  return random.pick(["text/plain", "application/json", "text/HTML; charset=UTF-8"]);
}

function annotation(keyword: string, value: (builder: Builder) => Json): Feature {
  return { keywords: [keyword], write: (schema, _, builder) => schema[keyword] = value(builder) };
}

export const TITLE: Feature = annotation("title", text);
export const DESCRIPTION: Feature = annotation("description", text);

export const ANNOTATIONS: readonly Feature[] = [
  DESCRIPTION,
  annotation("default", data),
  annotation("examples", (builder) => builder.random.repeat(0, 3, () => data(builder))),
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
    write(schema, _, builder) {
      schema.contentMediaType = mediaType(builder);
      schema.contentSchema = builder.random.pick<Json>([
        true,
        false,
        {},
        { type: "object", title: text(builder) },
      ]);
    },
  },
  {
    keywords: [],
    write(schema, _, builder) {
      if (builder.dialect.release === V1) {
        schema[`x-${builder.random.pick(builder.names)}`] = data(builder);
      }
    },
  },
];
