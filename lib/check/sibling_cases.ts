// Compares a validation case with the same case in the folders of other dialects.

import { basename, join } from "node:path";
import { type Dialect, findDialectByUri, V1 } from "../format/dialects.ts";
import { liesIn } from "../harness/layout.ts";
import { isObject, isString, type Json, valueAt } from "../json/json.ts";
import { stringifySlot } from "../json/stringify.ts";
import { CannotEvaluate } from "../reference/mod.ts";
import { findDecisivePoint, findUndefinedPoint } from "./allowed_answers.ts";
import type { CaseModel } from "./case_model.ts";
import type { Claim } from "./claims.ts";
import { DialectCase } from "./dialect_case.ts";
import { hasFormat } from "./formats.ts";
import { findIgnoredKeywords } from "./ignored_keywords.ts";
import { portCase } from "./port_case.ts";
import { type DialectFolder, nameInFolder } from "./repository.ts";
import { keywordValue } from "../locations/subschema.ts";

/** A schema's text, without what differs between the copies of a case for different dialects. */
function neutralText(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(neutralText)}]`;
  if (!isObject(value)) return neutralName(JSON.stringify(value));
  const members = Object.keys(value).filter((key) => key !== "$schema" && key !== "$comment")
    .map((key) => `${neutralName(key).replace(/^id$/, "$id")}:${neutralText(value[key]!)}`);
  return `{${members.sort()}}`;
}

function neutralName(text: string): string {
  return text.replaceAll("definitions", "$defs").replace(/\/(draft[\d-]+|v1)\//g, "/");
}

const dataText = ({ test }: Claim): string => neutralName(stringifySlot([test, "instance"]));

/** Two cases are copies of each other if they share the schema, the description or all the data. */
function copyKeys(model: CaseModel): string[] {
  const { value, source: { file }, claims } = model;
  // A format is tested twice with one schema: once where it asserts, and once where it does not.
  const mode = liesIn("format", file) ? "asserting" : "annotating";
  return [
    `${mode} schema ${neutralText(value.schema)}`,
    `${mode} description ${basename(file)} ${value.description}`,
    ...claims.length > 1 ? [`${mode} data ${basename(file)} ${claims.map(dataText).sort()}`] : [],
  ];
}

export function haveSameFileName(a: CaseModel, b: CaseModel): boolean {
  return basename(a.source.file) === basename(b.source.file);
}

/** The cases of a folder that are copies of `model`. Those in a file of the same name come first. */
export function findCopies(model: CaseModel, folder: DialectFolder): CaseModel[] {
  return [...new Set(copyKeys(model).flatMap((key) => folder.find(copyKeys, key)))]
    .sort((a, b) => Number(haveSameFileName(b, model)) - Number(haveSameFileName(a, model)));
}

function testKeys({ source }: CaseModel, claim: Claim): string[] {
  const description = valueAt(source.value, [...claim.path, "description"]);
  return [
    `data ${dataText(claim)}`,
    ...isString(description) ? [`description ${description}`] : [],
  ];
}

/** The tests of `model` for which none of `copies` has a test with the same data or description. */
export function findAbsentTests(model: CaseModel, copies: readonly CaseModel[]): Claim[] {
  const present = new Set(
    copies.flatMap((copy) => copy.claims.flatMap((claim) => testKeys(copy, claim))),
  );
  return model.claims.filter((claim) => !testKeys(model, claim).some((key) => present.has(key)));
}

/** Whether every implementation of the dialect must give a validation test the result it expects. */
export function mustHold(dialectCase: DialectCase, claim: Claim): boolean {
  const trace = dialectCase.evaluate(claim.test);
  return !claim.assertion && !(trace instanceof CannotEvaluate) && trace.valid === claim.valid &&
    // A pattern that needs Unicode mode can give the same result without it, and then tests nothing.
    !trace.openPoints.has("pattern-unicode") &&
    !findUndefinedPoint(dialectCase, claim) && !findDecisivePoint(dialectCase, claim);
}

/**
 * Whether a case can be compared across dialects. Its schema must be valid and use nothing that its
 * dialect ignores. It may not be about a meta-schema, whose tests are written for one dialect.
 */
export function isPortable({ index, violations, dialect }: DialectCase): boolean {
  return Array.isArray(violations) && violations.length === 0 && index.clashes.length === 0 &&
    index.references.every(({ target }) => target && index.subschemas.includes(target)) &&
    findIgnoredKeywords(index.subschemas).length === 0 &&
    index.subschemas.every((subschema) => {
      const format = keywordValue(subschema, "format");
      return (!isString(format) || hasFormat(dialect, format)) &&
        findDialectByUri(subschema.metaSchema ?? dialect.uri) === dialect;
    });
}

/** The name that a file has in another dialect's folder. v1 requires the tests of formats. */
function nameIn({ release }: Dialect, name: string): string {
  return name.replace(/^(optional\/)?format\//, release === V1 ? "format/" : "optional/format/");
}

/** The case as it would be if it were copied to another folder. */
export function copyTo(model: CaseModel, folder: DialectFolder): DialectCase | undefined {
  const name = nameIn(folder.dialect, nameInFolder(model.source.file));
  const copy = portCase(model, folder.dialect, join(folder.path, name));
  return copy && new DialectCase(copy, folder.dialect);
}
