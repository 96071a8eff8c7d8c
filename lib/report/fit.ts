// Shortens the sections of a report so that the whole stays within a size.

/** A list in a report. Each text ends with the line breaks that follow it. */
export interface Section {
  /** Its share of the available size, relative to the weights of the other sections. */
  weight: number;
  heading?: string;
  /** The most important first. */
  items: readonly string[];
  /** A shorter form of each item, for those that have no room in full. */
  briefs?: readonly string[];
  briefsHeading?: string;
  ending?: string;
  /** Returns the note that says that the items from this index on are left out. */
  leftOut(index: number): string;
}

type Measure = (text: string) => number;

/** The largest share of a shortened section that is reserved for the brief forms of items. */
const BRIEFS_SHARE = 0.25;

/** The text of a section with all its items. A section without items is empty. */
export function inFull({ heading = "", items, ending = "" }: Section): string {
  return items.length > 0 ? heading + items.join("") + ending : "";
}

/** The first texts that together fit in `room`. */
function takeWhileFitting(texts: readonly string[], room: number, sizeOf: Measure): string[] {
  const firstWithoutRoom = texts.findIndex((text) => (room -= sizeOf(text)) < 0);
  return texts.slice(0, firstWithoutRoom < 0 ? texts.length : firstWithoutRoom);
}

/**
 * The text of a section, cut to `room`: items in full, then brief ones, then a note on the rest.
 */
function shortened(section: Section, room: number, sizeOf: Measure): string {
  const { heading = "", items, briefs = [], briefsHeading = "", ending = "", leftOut } = section;
  const free = room - sizeOf(heading + briefsHeading + leftOut(0) + ending);
  const beyond = briefs.slice(takeWhileFitting(items, free, sizeOf).length);
  const reserved = Math.min(free * BRIEFS_SHARE, sizeOf(beyond.join("")));
  const full = takeWhileFitting(items, free - reserved, sizeOf);
  const brief = takeWhileFitting(briefs.slice(full.length), free - sizeOf(full.join("")), sizeOf);
  const shown = full.length + brief.length;
  return [
    heading,
    ...full,
    ...brief.length > 0 ? [briefsHeading, ...brief] : [],
    shown < items.length ? leftOut(shown) : brief.length > 0 && ending === "" ? "\n" : "",
    ending,
  ].join("");
}

/**
 * Joins sections into a text of at most `room`, as `sizeOf` measures it. The sections share the
 * room by weight, and what one does not use goes to the others.
 */
export function fitSections(sections: readonly Section[], room: number, sizeOf: Measure): string {
  const texts = new Map(sections.map((section) => [section, inFull(section)]));
  const sizePerWeight = (section: Section): number => sizeOf(texts.get(section)!) / section.weight;
  let weights = sections.reduce((sum, { weight }) => sum + weight, 0);
  for (const section of sections.toSorted((a, b) => sizePerWeight(a) - sizePerWeight(b))) {
    const share = room * section.weight / weights;
    if (sizeOf(texts.get(section)!) > share) texts.set(section, shortened(section, share, sizeOf));
    room -= sizeOf(texts.get(section)!);
    weights -= section.weight;
  }
  return [...texts.values()].join("");
}
