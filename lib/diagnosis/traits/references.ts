// Traits of references and of the places that they lead to.

import { isString } from "../../json/json.ts";
import { idKeyword } from "../../locations/keywords.ts";
import { joinPointer } from "../../locations/pointer.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { URI_FORMS } from "./arguments.ts";
import { listAwkwardNames } from "./values.ts";

export function listUriForms(uri: string): string[] {
  return URI_FORMS.filter(([, pattern]) => pattern.test(uri)).map(([form]) => form);
}

/** How a reference is written, and what it is resolved against. */
export function referenceTraits(from: Subschema, keyword: string): string[] {
  const text = keywordValue(from, keyword);
  if (!isString(text)) return [];
  const traits = listUriForms(text).map((form) => `reference ${form}`);
  const isRelative = traits.includes("reference is relative");
  if (isRelative && !/^[^/]*:\/\/[^/]/.test(from.base)) traits.push("no-authority");
  if (keywordValue(from, idKeyword(from.dialect)) !== undefined) traits.push("id-beside-reference");
  return traits;
}

/** How the resource of a subschema is identified. */
export function resourceTraits({ resource, document, base }: Subschema): string[] {
  const id = keywordValue(resource, idKeyword(resource.dialect));
  const scheme = /^[^:]*/.exec(base)![0];
  return [
    ...document === "" ? [] : ["resource external"],
    ...resource.parent ? ["resource embedded"] : [],
    ...isString(id) ? ["resource identified", ...listUriForms(id).map((form) => `id ${form}`)] : [],
    ...scheme.startsWith("http") ? [] : [`scheme ${scheme}`],
  ];
}

/** Where a subschema stands in its document. */
export function placeTraits(subschema: Subschema): string[] {
  return [
    ...resourceTraits(subschema),
    subschema.parent ? "subschema" : "document-root",
    ...listAwkwardNames(joinPointer(subschema.path)).map((what) => `schema-location ${what}`),
  ];
}
