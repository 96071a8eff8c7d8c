// A bug in references or in parsing shows in many ways: as an error here, and as a lost annotation
// there. What its shrunk cases share is an oddity that none of them could do without.

import { isObject, isString, type Json } from "../json/json.ts";
import { idKeyword, keywordIn } from "../locations/keywords.ts";
import {
  ignoresSiblings,
  keywordsOf,
  keywordValue,
  type Subschema,
} from "../locations/subschema.ts";
import { pathTo, type Trace } from "../reference/mod.ts";
import type { FairSample } from "../diagnosis/sample.ts";

/** The names in a value that would be core keywords in a schema. */
function coreNames(value: Json | undefined): string[] {
  if (Array.isArray(value)) return value.flatMap(coreNames);
  if (!isObject(value)) return [];
  return [
    ...Object.keys(value).filter((name) => name[0] === "$"),
    ...coreNames(Object.values(value)),
  ];
}

function* odditiesAt(place: Subschema): Generator<string> {
  const { dialect, document, parent } = place;
  const [id, reference] = [keywordValue(place, idKeyword(dialect)), keywordValue(place, "$ref")];
  if (id !== undefined && ignoresSiblings(place)) yield "an identifier beside $ref";
  if (isString(id) && document !== "" && !parent && !/^(#|[a-z]+:)/.test(id)) {
    yield "a relative identifier on an external schema";
  }
  if ([id, reference].some((uri) => isString(uri) && uri.startsWith("//"))) yield "no scheme";
  if ([id, reference].some((uri) => isString(uri) && uri.startsWith("?"))) yield "only a query";
  if (isString(id) && id.endsWith("#")) yield "an identifier with an empty fragment";
  if (reference === "") yield "an empty reference";
  for (const escape of isString(reference) && reference.match(/%..|~./g) || []) yield escape;
  for (const keyword of keywordsOf(place)) {
    if (keywordIn(dialect, keyword)?.holds) continue;
    for (const name of coreNames(keywordValue(place, keyword))) yield `${name} in data`;
  }
}

/** Whether evaluation meets a dynamic anchor that some dynamic reference must not see. */
function hasAnchorOutOfScope({ applications }: Trace, anchoring: ReadonlySet<Subschema>): boolean {
  const entered = applications.map(({ subschema }) => subschema.resource)
    .filter((resource) => anchoring.has(resource));
  return applications.filter(({ keyword }) => /^\$(dynamic|recursive)Ref$/.test(keyword)).some(
    ({ parent }) => {
      const scope = pathTo(parent!).map(({ subschema }) => subschema.resource);
      return entered.some((resource) => !scope.includes(resource));
    },
  );
}

function odditiesOf({ index, expectations }: FairSample): Set<string> {
  const oddities = new Set(index.subschemas.flatMap((place) => [...odditiesAt(place)]));
  const anchoring = new Set(
    index.subschemas
      .filter((place) =>
        keywordValue(place, "$dynamicAnchor") || keywordValue(place, "$recursiveAnchor")
      )
      .map(({ resource }) => resource),
  );
  if (expectations.some(({ trace }) => hasAnchorOutOfScope(trace, anchoring))) {
    oddities.add("an anchor out of scope");
  }
  return oddities;
}

/** Whether a sample has every oddity of a shrunk one, which has some. */
export function hasOdditiesOf(sample: FairSample, shrunk: FairSample): boolean {
  const [own, needed] = [odditiesOf(sample), odditiesOf(shrunk)];
  return needed.size > 0 && [...needed].every((oddity) => own.has(oddity));
}
