import type { Mutant, Theme } from "./mutant.ts";
import { applicators } from "./mutants/applicators.ts";
import { dynamicScope } from "./mutants/dynamic_scope.ts";
import { failures } from "./mutants/failures.ts";
import { identifiers } from "./mutants/identifiers.ts";
import { instanceLocations } from "./mutants/instance_locations.ts";
import { keywords } from "./mutants/keywords.ts";
import { references } from "./mutants/references.ts";
import { schemaLocations } from "./mutants/schema_locations.ts";
import { shortcuts } from "./mutants/shortcuts.ts";
import { state } from "./mutants/state.ts";
import { unevaluated } from "./mutants/unevaluated.ts";
import { values } from "./mutants/values.ts";

const THEMES: Readonly<Record<string, Theme>> = {
  keywords,
  values,
  applicators,
  failures,
  shortcuts,
  unevaluated,
  "instance locations": instanceLocations,
  "schema locations": schemaLocations,
  references,
  "dynamic scope": dynamicScope,
  identifiers,
  state,
};

/** Every deliberately faulty variant of the reference. */
export const CATALOGUE: readonly Mutant[] = Object.entries(THEMES).flatMap(([theme, faults]) =>
  Object.entries(faults).map(([name, fault]) => ({ name, theme, ...fault }))
);
