import { isObject, setMember } from "../../json/json.ts";

/** What a module answered for one test, as plain data that can be sent to the main thread. */
export interface Answered {
  kind: "answered";
  answer: unknown;
}

/** Stands for whatever is not JSON, such as a `Map` or a function, and is no JSON itself. */
const NOT_JSON = NaN;

function plain(value: unknown, seen: Map<unknown, unknown>): unknown {
  if (typeof value === "function" || typeof value === "symbol") return NOT_JSON;
  if (typeof value !== "object" || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  const isArray = Array.isArray(value);
  if (!isArray && Object.prototype.toString.call(value) !== "[object Object]") return NOT_JSON;
  const result = isArray ? new Array(value.length) : {};
  seen.set(value, result);
  for (const [key, part] of Object.entries(value)) setMember(result, key, plain(part, seen));
  return result;
}

/** The fields are read by name, since they may be getters, and others may lead far. */
function fieldsOf(answer: unknown): unknown {
  if (!isObject(answer)) return answer;
  const { valid, annotations } = answer;
  if (annotations == null) {
    return answer.output == null ? { valid } : { valid, output: answer.output };
  }
  if (!Array.isArray(annotations)) return { valid, annotations };
  return {
    valid,
    annotations: annotations.map((entry) => {
      if (!isObject(entry)) return entry;
      const { instanceLocation, keyword, schemaLocation, value } = entry;
      const located = schemaLocation === undefined ? {} : { schemaLocation };
      return { instanceLocation, keyword, ...located, value };
    }),
  };
}

export function snapshot(answer: unknown): Answered {
  return { kind: "answered", answer: plain(fieldsOf(answer), new Map()) };
}
