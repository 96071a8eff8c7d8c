import { readFileSync, statSync } from "node:fs";
import { decode } from "../json/encoding.ts";
import { cannot, CannotRun, errorMessage } from "../system/errors.ts";
import { isObject, type Json, member } from "../json/json.ts";
import { MAX_DEPTH, MAX_FILE_BYTES } from "../json/limits.ts";
import { parseValue } from "../json/parse_value.ts";
import { Source } from "../json/source.ts";
import { clip } from "../system/text.ts";
import type { RunReport } from "../harness/results.ts";
import { findShapeError } from "./report_shape.ts";

/** Just under the longest string that the engine can hold. */
const MAX_REPORT_BYTES = 500 * 2 ** 20;
const MAX_REPORT_DEPTH = 2 * MAX_DEPTH;
const REMEDY = "Make one with: annotation-tests --adapter NAME --reporter json --output FILE";

function readBytes(file: string): Uint8Array {
  try {
    if (statSync(file).size <= MAX_REPORT_BYTES) return readFileSync(file);
  } catch (error) {
    throw cannot(`read ${file}`, error);
  }
  throw new CannotRun(
    `${file} is larger than ${MAX_REPORT_BYTES / 2 ** 20} MiB. ` +
      "Make a report for each --dialect or folder, and compare those.",
  );
}

function refusal(place: string, why: string): CannotRun {
  return new CannotRun(`${place}: This is not a run report. ${why}\n${REMEDY}`);
}

function isDeeperThan(depth: number, value: Json): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => isDeeperThan(depth - 1, child));
}

/**
 * Parses a report. One that exceeds the limits for test files is parsed by the engine's own parser,
 * which keeps neither positions nor the spelling of numbers.
 */
function parse(file: string, bytes: Uint8Array): { value: Json; source?: Source } {
  const source = bytes.length <= MAX_FILE_BYTES ? Source.fromBytes(file, bytes) : undefined;
  const problem = source?.problems[0];
  if (source && !problem) return { value: source.value!, source };
  if (problem && problem.rule !== "limit") {
    throw refusal(`${file}:${problem.line}:${problem.column}`, problem.message);
  }
  let value: Json;
  try {
    value = parseValue(decode(bytes).text);
  } catch (error) {
    throw refusal(file, `It is not JSON: ${clip(errorMessage(error))}.`);
  }
  if (!isDeeperThan(MAX_REPORT_DEPTH, value)) return { value };
  throw refusal(file, `It is nested more than ${MAX_REPORT_DEPTH} deep.`);
}

/** Says what a file is, if it is plainly not a run report. */
function otherKind(value: Json): string | undefined {
  const has = (key: string): boolean => member(value, key) !== undefined;
  if (has("results")) return undefined;
  if (has("suite")) return "It is a test file.";
  if (has("knownFailures")) return "It is a known-failures file.";
  if (has("problems")) return "It is a report from `check`.";
  return isObject(value) ? 'It has no "results".' : "It is not a JSON object.";
}

/** Reads what `--reporter json` wrote. */
export function readReport(file: string): RunReport {
  const { value, source } = parse(file, readBytes(file));
  const kind = otherKind(value);
  if (kind) throw refusal(file, kind);
  const version = member(value, "formatVersion");
  if (typeof version === "number" && version > 1) {
    throw new CannotRun(
      `${file} is in report format ${version}, and this program reads format 1. ` +
        "Compare it with the version that wrote it.",
    );
  }
  const flaw = findShapeError(value);
  if (!flaw) return value as unknown as RunReport;
  throw refusal(
    source ? `${file}:${source.lineAt(flaw.path)}` : file,
    `/${flaw.path.join("/")} must be ${flaw.wanted}.`,
  );
}
