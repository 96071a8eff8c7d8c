// What the specification says about one instance, as text for a terminal.

import type { DroppedAnnotations, ListedAnnotation } from "../explain/annotations.ts";
import type { ExplainedInstance } from "../explain/explain_instance.ts";
import type { OpenPointEffect } from "../explain/open_points.ts";
import type { ExplainReport } from "../explain/report.ts";
import type { ValidationError } from "../explain/validation_errors.ts";
import { briefJson } from "../json/stringify.ts";
import { groupBy } from "../system/group_by.ts";
import { count, list, printable } from "../system/text.ts";
import { fitSections, type Section } from "./fit.ts";
import type { Style } from "./style.ts";
import { asText, countLines, WIDTH, wrap } from "./wrap.ts";

const MAX_LINES = 150;
/** How many errors of one branch, and how many names in one list, are shown. */
const MAX_LISTED = 3;
/** A value gets at least this many characters, however long its keyword is. */
const MIN_VALUE_LENGTH = 30;

function showLocation(instanceLocation: string): string {
  return instanceLocation === "" ? "(root)" : instanceLocation;
}

function lines(text: string, indent: number, hanging = 2): string[] {
  const first = " ".repeat(indent);
  return wrap(printable(text), { first, rest: first + " ".repeat(hanging) });
}

/** "a, b, c and 4 more". */
function listSome(names: readonly string[]): string {
  const rest = names.length - MAX_LISTED;
  return list(rest > 1 ? [...names.slice(0, MAX_LISTED), `${rest} more`] : names);
}

/** "2 annotations (title and default)". */
function summarise(annotations: readonly ListedAnnotation[]): string {
  const keywords = [...new Set(annotations.map(({ keyword }) => keyword))];
  return `${count(annotations.length, "annotation")} (${listSome(keywords)})`;
}

function describeError(error: ValidationError): string {
  const { instanceLocation, keyword, value, passingBranches, closestErrors } = error;
  const subject = showLocation(instanceLocation);
  if (keyword === undefined) return `${subject} is not allowed: its schema is false`;
  const failed = `${subject} fails ${JSON.stringify(keyword)}`;
  if (value !== undefined) return `${failed}: ${briefJson([error, "value"], MIN_VALUE_LENGTH)}`;
  if (closestErrors) return `${failed}, because no branch passes`;
  if (!passingBranches) return failed;
  const branches = passingBranches.map((branch) => branch.slice(error.schemaLocation.length + 1));
  return `${failed}, because it passes ${listSome(branches)}`;
}

function errorLines(error: ValidationError, indent: number, style: Style): string[] {
  const { schemaLocation, closestErrors = [] } = error;
  const more = closestErrors.length - MAX_LISTED;
  // Branches nest without limit, and the text must keep some width.
  const inner = Math.min(indent + 4, WIDTH / 4);
  return [
    ...lines(describeError(error), indent),
    style.dim(printable(`${" ".repeat(indent + 2)}at ${schemaLocation}`)),
    ...closestErrors.length > 0 ? lines("Where it comes closest to passing:", indent + 2) : [],
    ...closestErrors.slice(0, MAX_LISTED).flatMap((cause) => errorLines(cause, inner, style)),
    ...more > 0 ? lines(`and ${count(more, "more error")}`, inner) : [],
  ];
}

/**
 * Groups the items that `describe` gives the same value. Returns each group's instance locations
 * and its first item.
 */
function groupAlike<T>(
  items: Iterable<[instanceLocation: string, item: T]>,
  describe: (item: T) => unknown,
): [locations: string[], first: T][] {
  const groups = groupBy(items, ([, item]) => JSON.stringify(describe(item)));
  return [...groups.values()].map((group) => [
    [...new Set(group.map(([location]) => location))],
    group[0]![1],
  ]);
}

function locationLine([first, ...others]: readonly string[]): string {
  const more = others.length > 0 ? ` and ${count(others.length, "other location")}` : "";
  return printable(`  ${showLocation(first!)}${more}`);
}

function valueLine(annotation: ListedAnnotation, isOptional: boolean): string {
  const label = `      ${annotation.keyword}${isOptional ? " (optional)" : ""}: `;
  const length = Math.max(WIDTH - label.length - 1, MIN_VALUE_LENGTH);
  return printable(label + briefJson([annotation, "value"], length));
}

/** One block for each location. Locations with the same annotations share a block. */
function annotationBlocks({ annotations, openPoints }: ExplainedInstance, style: Style): string[] {
  const key = ({ instanceLocation, schemaLocation, keyword }: ListedAnnotation): string =>
    JSON.stringify([instanceLocation, schemaLocation, keyword]);
  const optional = new Set(openPoints.flatMap(({ removed }) => removed.map(key)));
  return groupAlike(
    groupBy(annotations, ({ instanceLocation }) => instanceLocation),
    (here) => here.map((it) => [it.schemaLocation, it.keyword, it.value, optional.has(key(it))]),
  ).map(([locations, here]) =>
    asText([
      style.bold(locationLine(locations)),
      ...[...groupBy(here, ({ schemaLocation }) => schemaLocation)].flatMap(([source, own]) => [
        style.dim(printable(`    from ${source}`)),
        ...own.map((annotation) => valueLine(annotation, optional.has(key(annotation)))),
      ]),
    ])
  );
}

function whyDropped({ reason, errors: [error] }: DroppedAnnotations): string {
  return reason === "fails"
    ? `because ${describeError(error!)}`
    : "because it applies to a property's name, which has no location";
}

/** The dropped annotations of one subschema, or of all the branches of one keyword. */
interface DroppedBlock {
  source: string;
  annotations: ListedAnnotation[];
  why: string;
  /** Equal for blocks that differ only in their instance locations. */
  reasonKey: unknown;
}

/** The branches of a wide `anyOf` or `oneOf` share a block, since most fail for any one value. */
function toBlocks(branches: readonly DroppedAnnotations[], parent: string): DroppedBlock[] {
  if (branches.length <= MAX_LISTED) {
    return branches.map((branch) => ({
      source: branch.schemaLocation,
      annotations: branch.annotations,
      why: whyDropped(branch),
      reasonKey: [branch.errors[0]?.schemaLocation, branch.errors[0]?.keyword],
    }));
  }
  const failed = new Set(branches.map(({ errors }) => JSON.stringify(errors[0]?.keyword ?? false)));
  const why = `because each branch fails ${list([...failed], "or")}`;
  const annotations = branches.flatMap((branch) => branch.annotations);
  return [{ source: `${branches.length} branches of ${parent}`, annotations, why, reasonKey: why }];
}

function droppedBlocks(dropped: readonly DroppedAnnotations[], style: Style): string[] {
  const parentKeyword = ({ schemaLocation }: DroppedAnnotations): string =>
    schemaLocation.replace(/(?<=\/(anyOf|oneOf))\/\d+$/, "");
  const siblings = groupBy(dropped, (group) => `${parentKeyword(group)} ${group.instanceLocation}`);
  const blocks = [...siblings.values()].flatMap((branches) =>
    toBlocks(branches, parentKeyword(branches[0]!))
      .map((block): [string, DroppedBlock] => [branches[0]!.instanceLocation, block])
  );
  return groupAlike(
    blocks,
    (block) => [block.source, summarise(block.annotations), block.reasonKey],
  )
    .map(([locations, { source, annotations, why }]) =>
      asText([
        style.bold(locationLine(locations)),
        style.dim(printable(`    from ${source}`)),
        ...lines(`${summarise(annotations)}, ${why}`, 6),
      ])
    );
}

function describeEffect({ affects, added, removed }: OpenPointEffect, valid: boolean): string {
  if (affects === "anything") return "The behaviour is undefined, so any result is allowed.";
  if (affects === "support") return "An implementation may refuse the schema instead.";
  if (affects === "validity") {
    return `With the other answer, the instance can be ${valid ? "invalid" : "valid"}.`;
  }
  const changes = [
    ...added.length > 0 ? [`adds ${summarise(added)}`] : [],
    ...removed.length > 0 ? [`removes ${summarise(removed)}`] : [],
  ];
  return `The other answer ${list(changes)}.`;
}

function section(title: string, weight: number, items: string[], style: Style): Section {
  return {
    weight,
    heading: `\n${style.bold(title)}\n`,
    items,
    leftOut: (shown) =>
      asText(
        lines(
          `… and ${items.length - shown} more. --location POINTER shows one part of the ` +
            "instance, and --reporter json shows everything.",
          2,
        ).map(style.yellow),
      ),
  };
}

/** "order.json is valid in draft7." */
export function validityLine({ name, valid }: ExplainedInstance, dialect: string): string {
  return printable(`${name} is ${valid ? "valid" : "invalid"} in ${dialect}.`);
}

/** The explanation of one instance, shortened to about `MAX_LINES` lines. */
export function instanceText(
  instance: ExplainedInstance,
  { dialect, location }: ExplainReport,
  style: Style,
): string {
  const { valid, errors, annotations, dropped, openPoints } = instance;
  const lost = dropped.flatMap((group) => group.annotations);
  const summary = valid
    ? `It has ${count(annotations.length, "annotation")}${
      location ? ` at or below ${location}` : ""
    }.`
    : `An invalid instance has no annotations${
      lost.length > 0 ? `, so it loses ${summarise(lost)}` : ""
    }.`;
  const questions = openPoints.map((effect) =>
    asText([
      ...lines(`${effect.question} (${effect.section})`, 2, 0),
      ...lines(`Assumed here: ${effect.reading} ${describeEffect(effect, valid)}`, 4, 0),
    ])
  );
  const sections = [
    section("Errors", 4, errors.map((error) => asText(errorLines(error, 2, style))), style),
    section("Annotations", 4, annotationBlocks(instance, style), style),
    section("Dropped annotations", 2, valid ? droppedBlocks(dropped, style) : [], style),
    section("Left open by the specification", 4, questions, style),
  ];
  return asText([
    (valid ? style.green : style.red)(validityLine(instance, dialect)),
    ...lines(summary, 0, 0),
  ]) + fitSections(sections, MAX_LINES, countLines);
}
