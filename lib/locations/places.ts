import type { Subschema } from "./subschema.ts";

/** Searching the list is faster than making a table of it, if it is short or seldom searched. */
const MAX_SHORT_LENGTH = 48;
const MAX_LONG_SEARCHES = 8;

/** The subschemas of one index, and a way to find each by its document and pointer. */
export class Places {
  /** In the order in which they were indexed. It may grow between two calls of `find`. */
  readonly list: Subschema[] = [];
  #byDocument: Map<string, Map<string, Subschema>> | undefined;
  /** How many subschemas of the list are in `#byDocument`. */
  #tabled = 0;
  #longSearches = 0;

  find(document: string, pointer: string): Subschema | undefined {
    const { list } = this;
    if (list.length <= MAX_SHORT_LENGTH || ++this.#longSearches <= MAX_LONG_SEARCHES) {
      return list.findLast((place) => place.pointer === pointer && place.document === document);
    }
    const byDocument = this.#byDocument ??= new Map();
    while (this.#tabled < list.length) {
      const place = list[this.#tabled++]!;
      if (!byDocument.has(place.document)) byDocument.set(place.document, new Map());
      byDocument.get(place.document)!.set(place.pointer, place);
    }
    return byDocument.get(document)?.get(pointer);
  }
}
