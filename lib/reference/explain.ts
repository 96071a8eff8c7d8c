// Says in a sentence why a trace has, or lacks, an annotation. Sentences have no full stop.

import { V1 } from "../format/dialects.ts";
import { isString } from "../json/json.ts";
import { list } from "../system/text.ts";
import {
  type Keyword,
  keywordIn,
  KEYWORDS,
  MAY_PASS_DESPITE_FAILURE,
} from "../locations/keywords.ts";
import { isWithin, splitPointer } from "../locations/pointer.ts";
import {
  canonicalKey,
  ignoresSiblings,
  keywordValue,
  listKeywords,
  type Subschema,
} from "../locations/subschema.ts";
import { findFormat } from "./formats/mod.ts";
import { citeSection, droppingSection } from "./sections.ts";
import { type Application, droppedBy, pathTo, type Trace } from "./trace.ts";

/** A sentence that gives a reason. */
export interface Explanation {
  text: string;
  /** The section of the specification that it rests on. */
  section: string;
}

/** The end of a sentence after "because", and the section that it rests on. */
type Reason = [text: string, section: string];

const code = (text: string): string => `\`${text}\``;
const describeSubschema = (subschema: Subschema): string => code(canonicalKey(subschema));
const describeLocation = (location: string): string =>
  location === "" ? "the instance" : code(location);

/** A keyword's name. For `format`, it also says which document defines the format. */
function describeKeyword(subschema: Subschema, keyword: string): string {
  const value = keywordValue(subschema, keyword);
  const format = keyword === "format" && findFormat(subschema.dialect.release, value);
  return format ? `${code(keyword)} ("${value}", by ${format.document})` : code(keyword);
}

function describeFailure({ subschema, failedKeywords }: Application): string {
  const names = failedKeywords.map((keyword) => describeKeyword(subschema, keyword));
  return names.length > 0 ? `fails ${list(names)}` : "is `false`";
}

/** Explains an annotation that is in the result, by the keywords that lead to its subschema. */
function whyKept(application: Application): Explanation {
  const { subschema, instanceLocation, parent, keyword } = application;
  const keywords = pathTo(application).slice(1).map((step) => code(step.keyword));
  const shown = keywords.length > 5
    ? [...keywords.slice(0, 2), "…", ...keywords.slice(-2)]
    : keywords;
  const through = parent ? ` through ${shown.join(" > ")}` : "";
  return {
    text: `${describeSubschema(subschema)} annotates, because it applies to ${
      describeLocation(instanceLocation)
    }${through} and passes`,
    section: citeSection((parent ?? application).subschema.dialect, keyword),
  };
}

/** Why an annotation was produced, but dropped at the application `droppedAt`. */
function whyDropped(application: Application, droppedAt: Application): Reason {
  const { dialect } = droppedAt.subschema;
  if (droppedAt.valid) {
    return [
      "it applies to a property's name, which has no location",
      citeSection(dialect, "propertyNames"),
    ];
  }
  const subject = droppedAt === application
    ? "it"
    : `${describeSubschema(droppedAt.subschema)} above it`;
  return [`${subject} ${describeFailure(droppedAt)}`, droppingSection(dialect)];
}

/** Why a subschema that was applied gave no annotation for one of its keywords. */
function whyNoAnnotation({ subschema, instance }: Application, keyword: string): Reason {
  const { dialect } = subschema;
  const section = citeSection(dialect, keyword);
  const definition = keywordIn(dialect, keyword);
  if (keywordValue(subschema, keyword) === undefined) {
    return [`it has no ${code(keyword)}`, section];
  }
  if (ignoresSiblings(subschema) && keyword !== "$ref") {
    return [`${dialect.name} ignores the keywords beside \`$ref\``, citeSection(dialect, "$ref")];
  }
  if (!definition) return [`${dialect.name} does not define ${code(keyword)}`, section];
  if (keyword.startsWith("content") && !isString(instance)) {
    return [`${code(keyword)} applies only to strings`, section];
  }
  if (keyword === "contentSchema" && keywordValue(subschema, "contentMediaType") === undefined) {
    return ["`contentSchema` needs a `contentMediaType` beside it", section];
  }
  if (definition.role === "annotation") {
    return [
      `its meta-schema lacks the vocabulary of ${code(keyword)}`,
      citeSection(dialect, "$vocabulary"),
    ];
  }
  const hasValues = dialect.release >= (keyword === "contains" ? 2020 : 2019) &&
    (definition.appliesTo === "items" || definition.appliesTo === "properties");
  return [
    hasValues
      ? `${code(keyword)} applies to nothing in this value`
      : `${code(keyword)} is not an annotation in ${dialect.name}`,
    section,
  ];
}

/** Why a subschema was never applied to a location. The reason is in its nearest applied ancestor. */
function whyNotApplied(trace: Trace, subschema: Subschema, location: string): Reason {
  const above = trace.applications.filter(({ instanceLocation }) =>
    isWithin(location, instanceLocation)
  );
  const unreached = `nothing applies it to ${describeLocation(location)}`;
  for (let child = subschema; child.parent; child = child.parent) {
    const { parent } = child;
    const holder = above.findLast((application) => application.subschema === parent);
    if (!holder) continue;
    const keyword = child.path[parent.path.length]!;
    if (keywordIn(parent.dialect, keyword)?.role !== "applicator") break;
    if (ignoresSiblings(parent)) return whyNoAnnotation(holder, keyword);
    const section = citeSection(parent.dialect, keyword);
    if (keyword === "then" || keyword === "else") {
      const condition = holder.children.find((step) => step.keyword === "if");
      if (!condition) return [`${code(keyword)} has no \`if\` beside it`, section];
      if (condition.valid !== (keyword === "then")) {
        return [
          `${describeSubschema(condition.subschema)} ${
            condition.valid ? "passes" : describeFailure(condition)
          }`,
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
    return [`${code(keyword)} does not apply it to ${describeLocation(location)}`, section];
  }
  return [unreached, citeSection(subschema.dialect, "$ref")];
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
  const droppedAt = application && droppedBy(application);
  if (application && annotates && !droppedAt) {
    const kept = whyKept(application);
    return application.parent
      ? kept
      : { ...kept, section: citeSection(subschema.dialect, keyword) };
  }
  const [reason, section] = !application
    ? whyNotApplied(trace, subschema, location)
    : annotates
    ? whyDropped(application, droppedAt!)
    : whyNoAnnotation(application, keyword);
  return { text: `${describeSubschema(subschema)} does not annotate, because ${reason}`, section };
}

/** Whether a keyword of this kind can make a value invalid. */
function constrains(keyword: Keyword | undefined): boolean {
  const role = keyword?.role;
  return role === "assertion" || role === "applicator" || role === "reference";
}

/** Why the root schema passes: the keywords that could have failed, or why there are none. */
function whyValid({ subschema, instance }: Application): Reason {
  const { dialect } = subschema;
  const names = listKeywords(subschema);
  const assertsFormat = dialect.release === V1 && isString(instance);
  const passed = (ignoresSiblings(subschema) ? ["$ref"] : names)
    .filter((name) => constrains(keywordIn(dialect, name)) || (name === "format" && assertsFormat));
  if (passed.length > 0) {
    const described = passed.map((name) => describeKeyword(subschema, name));
    return [`it passes ${list(described)}`, citeSection(dialect, passed[0]!)];
  }
  const ignored = names.find((name) =>
    KEYWORDS.some((keyword) => keyword.name === name && constrains(keyword))
  );
  return ignored
    ? [`${dialect.name} has no ${code(ignored)} and ignores it`, citeSection(dialect, ignored)]
    : ["the schema has no keyword that could fail", citeSection(dialect, names.at(-1) ?? "")];
}

/** Why the instance is valid or invalid. An invalid one is explained by its first failure. */
export function explainValidity({ applications }: Trace): Explanation {
  let application = applications[0]!;
  if (application.valid) {
    const [reason, section] = whyValid(application);
    return { text: `The instance is valid, because ${reason}`, section };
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
      ? `${subject} fails ${describeKeyword(subschema, keyword)} at ${describeSubschema(subschema)}`
      : `${subject} meets the schema \`false\` at ${describeSubschema(subschema)}`;
    return {
      text: `The instance is invalid, because ${reason}`,
      section: citeSection(subschema.dialect, keyword),
    };
  }
}
