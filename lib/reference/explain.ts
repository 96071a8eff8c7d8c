// Says in a sentence why a trace has, or lacks, an annotation. Sentences have no full stop.

import { isString } from "../json/json.ts";
import { list } from "../system/text.ts";
import { keywordIn, MAY_PASS_DESPITE_FAILURE } from "../locations/keywords.ts";
import { isWithin, splitPointer } from "../locations/pointer.ts";
import {
  canonicalKey,
  ignoresSiblings,
  keywordsOf,
  keywordValue,
  type Subschema,
} from "../locations/subschema.ts";
import { droppingSection, sectionOf } from "./sections.ts";
import { type Application, droppedBy, pathTo, type Trace } from "./trace.ts";

export interface Explanation {
  text: string;
  /** The section of the specification that it rests on. */
  section: string;
}

const code = (text: string): string => `\`${text}\``;
const nameOf = (subschema: Subschema): string => code(canonicalKey(subschema));
const valueAt = (location: string): string => location === "" ? "the instance" : code(location);

function failureOf({ failedKeywords }: Application): string {
  return failedKeywords.length > 0 ? `fails ${list(failedKeywords.map(code))}` : "is `false`";
}

function whyKept(application: Application): Explanation {
  const { subschema, instanceLocation, parent, keyword } = application;
  const way = pathTo(application).slice(1).map((step) => code(step.keyword));
  const shown = way.length > 5 ? [...way.slice(0, 2), "…", ...way.slice(-2)] : way;
  const through = parent ? ` through ${shown.join(" > ")}` : "";
  return {
    text: `${nameOf(subschema)} annotates, because it applies to ${
      valueAt(instanceLocation)
    }${through} and passes`,
    section: sectionOf((parent ?? application).subschema.dialect, keyword),
  };
}

function whyDropped(application: Application, dropper: Application): [string, string] {
  const { dialect } = dropper.subschema;
  if (dropper.valid) {
    return [
      "it applies to a property's name, which has no location",
      sectionOf(dialect, "propertyNames"),
    ];
  }
  const subject = dropper === application ? "it" : `${nameOf(dropper.subschema)} above it`;
  return [`${subject} ${failureOf(dropper)}`, droppingSection(dialect)];
}

/** Why a subschema that was applied gave no annotation for one of its keywords. */
function whySilent({ subschema, instance }: Application, keyword: string): [string, string] {
  const { dialect } = subschema;
  const section = sectionOf(dialect, keyword);
  const definition = keywordIn(dialect, keyword);
  if (keywordValue(subschema, keyword) === undefined) {
    return [`it has no ${code(keyword)}`, section];
  }
  if (ignoresSiblings(subschema) && keyword !== "$ref") {
    return [`${dialect.name} ignores what stands beside \`$ref\``, sectionOf(dialect, "$ref")];
  }
  if (!definition) return [`${dialect.name} does not define ${code(keyword)}`, section];
  if (keyword.startsWith("content") && !isString(instance)) {
    return [`${code(keyword)} is about strings alone`, section];
  }
  if (keyword === "contentSchema" && keywordValue(subschema, "contentMediaType") === undefined) {
    return ["`contentSchema` needs a `contentMediaType` beside it", section];
  }
  if (definition.role === "annotation") {
    return [
      `its meta-schema lacks the vocabulary of ${code(keyword)}`,
      sectionOf(dialect, "$vocabulary"),
    ];
  }
  const hasValues = dialect.release >= (keyword === "contains" ? 2020 : 2019) &&
    (definition.appliesTo === "items" || definition.appliesTo === "properties");
  return [
    hasValues
      ? `${code(keyword)} applies to nothing in this value`
      : `${code(keyword)} is no annotation in ${dialect.name}`,
    section,
  ];
}

/** Why the nearest subschema around `subschema` that was applied did not lead on to it. */
function whyNotApplied(trace: Trace, subschema: Subschema, location: string): [string, string] {
  const above = trace.applications.filter(({ instanceLocation }) =>
    isWithin(location, instanceLocation)
  );
  const unreached = `nothing applies it to ${valueAt(location)}`;
  for (let child = subschema; child.parent; child = child.parent) {
    const { parent } = child;
    const holder = above.findLast((application) => application.subschema === parent);
    if (!holder) continue;
    const keyword = child.path[parent.path.length]!;
    if (keywordIn(parent.dialect, keyword)?.role !== "applicator") break;
    if (ignoresSiblings(parent)) return whySilent(holder, keyword);
    const section = sectionOf(parent.dialect, keyword);
    if (keyword === "then" || keyword === "else") {
      const condition = holder.children.find((step) => step.keyword === "if");
      if (!condition) return [`${code(keyword)} has no \`if\` beside it`, section];
      if (condition.valid !== (keyword === "then")) {
        return [
          `${nameOf(condition.subschema)} ${condition.valid ? "passes" : failureOf(condition)}`,
          section,
        ];
      }
    }
    const isEvaluated = keyword.startsWith("unevaluated") &&
      holder.children.some((step) => step.keyword !== keyword) &&
      holder.evaluated?.has(
        splitPointer(location)[splitPointer(holder.instanceLocation).length]!,
      ) &&
      !holder.children.some((step) =>
        step.keyword === keyword && isWithin(location, step.instanceLocation)
      );
    if (isEvaluated) {
      return [`other keywords have evaluated what ${code(keyword)} would apply to`, section];
    }
    return [`${code(keyword)} does not apply it to ${valueAt(location)}`, section];
  }
  return [unreached, sectionOf(subschema.dialect, "$ref")];
}

/** Why `keyword` of `subschema` does, or does not, annotate the value at `location`. */
export function explainAnnotation(
  trace: Trace,
  subschema: Subschema,
  keyword: string,
  location: string,
): Explanation {
  const applications = trace.applications.filter((application) =>
    application.subschema === subschema && application.instanceLocation === location
  );
  const application = applications.find((applied) => !droppedBy(applied)) ?? applications[0];
  const annotates = application?.annotations.some((annotation) => annotation.keyword === keyword);
  const dropper = application && droppedBy(application);
  if (application && annotates && !dropper) {
    const kept = whyKept(application);
    return application.parent ? kept : { ...kept, section: sectionOf(subschema.dialect, keyword) };
  }
  const [reason, section] = !application
    ? whyNotApplied(trace, subschema, location)
    : annotates
    ? whyDropped(application, dropper!)
    : whySilent(application, keyword);
  return { text: `${nameOf(subschema)} does not annotate, because ${reason}`, section };
}

/** Why the instance is valid or invalid. */
export function explainValidity({ applications }: Trace): Explanation {
  let application = applications[0]!;
  if (application.valid) {
    const { subschema } = application;
    const keywords = keywordsOf(subschema).filter((name) =>
      /assertion|applicator|reference/.test(keywordIn(subschema.dialect, name)?.role ?? "") &&
      (name === "$ref" || !ignoresSiblings(subschema))
    );
    const reason = keywords.length > 0
      ? `it passes ${list(keywords.map(code))}`
      : "it fails no keyword";
    return {
      text: `The instance is valid, because ${reason}`,
      section: sectionOf(subschema.dialect, keywords[0] ?? keywordsOf(subschema).at(-1) ?? ""),
    };
  }
  while (true) {
    const [keyword = application.keyword] = application.failedKeywords;
    const cause = application.children.find((child) => child.keyword === keyword && !child.valid);
    if (cause && !MAY_PASS_DESPITE_FAILURE.has(keyword)) {
      application = cause;
      continue;
    }
    const { subschema, instanceLocation, failedKeywords } = application;
    const subject = instanceLocation === "" ? "it" : code(instanceLocation);
    const reason = failedKeywords.length > 0
      ? `${subject} fails ${code(keyword)} at ${nameOf(subschema)}`
      : `${subject} meets the schema \`false\` at ${nameOf(subschema)}`;
    return {
      text: `The instance is invalid, because ${reason}`,
      section: sectionOf(subschema.dialect, keyword),
    };
  }
}
