// What a mutant is: the reference with one deliberate fault.

import { dialectsIn, parseCompatibility } from "../format/compatibility.ts";
import type { Dialect } from "../format/dialects.ts";
import type { Documents, SchemaIndex } from "../locations/schema_index.ts";
import type { KeywordContext, KeywordFunction, Trace, TracedAnnotation } from "../reference/mod.ts";

/** An annotation as a mutant reports it. */
export interface MutantAnnotation extends TracedAnnotation {
  /** Set where it is not the canonical location of the application's subschema. */
  schemaLocation?: string;
}

/** A trace whose annotations a mutant may have changed. */
export interface MutantTrace extends Trace {
  annotations: MutantAnnotation[];
}

/** The schemas of one case in one dialect. */
export interface CaseSchemas {
  documents: Documents;
  index: SchemaIndex;
  /** The schemas of the cases that ran before this one in this dialect. */
  earlier: readonly Documents[];
}

/** Evaluates a keyword in place of its standard function, which it may call. */
export type FaultyKeyword = (context: KeywordContext, standard: KeywordFunction) => boolean;

/** What a mutant does wrong. The three kinds take effect in this order. */
export type Behaviour =
  /** Gives other schemas to evaluate, or nothing where the fault does not touch the case. */
  | { misread(schemas: CaseSchemas): Documents | undefined }
  /** Gives a faulty function for the keywords that match. It is made anew for each case. */
  | { keywords: RegExp; misevaluate(): FaultyKeyword }
  /** Gives the annotations to report. `last` is the trace of the case's previous instance. */
  | { misreport(answer: MutantTrace, last: Trace | undefined): MutantAnnotation[] };

/** The definition of a mutant. */
export interface Fault {
  /** What the faulty implementation does, as a sentence. */
  fault: string;
  does: Behaviour;
  /** The releases in which that is wrong, in the syntax of a case's `compatibility`. */
  compatibility?: string;
  /** The releases in which it breaks no requirement, in the same syntax. `true` means all. */
  optional?: true | string;
  /** What it takes to show the fault, if one instance is not enough. */
  needs?: "several instances" | "several cases";
}

/** A group of related faults, by name. */
export type Theme = Readonly<Record<string, Fault>>;

export interface Mutant extends Pick<Fault, "fault" | "does" | "needs"> {
  name: string;
  theme: string;
  /** The dialects in which it has its fault. In the others it acts like the reference. */
  dialects: readonly Dialect[];
  /** Those of `dialects` in which the fault breaks a requirement. */
  requiredIn: readonly Dialect[];
}

function dialectsClaimedBy(compatibility: string | undefined): Dialect[] {
  return dialectsIn(parseCompatibility(compatibility)!);
}

export function defineMutants(theme: string, faults: Theme): Mutant[] {
  return Object.entries(faults).map(([name, { compatibility, optional, ...fault }]) => {
    const dialects = dialectsClaimedBy(compatibility);
    const optionalIn = optional === true ? dialects : optional ? dialectsClaimedBy(optional) : [];
    const requiredIn = dialects.filter((dialect) => !optionalIn.includes(dialect));
    return { name, theme, ...fault, dialects, requiredIn };
  });
}
