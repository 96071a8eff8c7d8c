import { defineMutants, type Mutant, type Theme } from "./mutant.ts";
import { applicatorValues } from "./mutants/applicator_values.ts";
import { applicators } from "./mutants/applicators.ts";
import { draft3 } from "./mutants/draft3.ts";
import { dynamicScope } from "./mutants/dynamic_scope.ts";
import { failures } from "./mutants/failures.ts";
import { identifiers } from "./mutants/identifiers.ts";
import { instanceLocations } from "./mutants/instance_locations.ts";
import { keywords } from "./mutants/keywords.ts";
import { optimiser } from "./mutants/optimiser/mod.ts";
import { pairs } from "./mutants/pairs.ts";
import { references } from "./mutants/references.ts";
import { repeatedSubschemas } from "./mutants/repeated_subschemas.ts";
import { schemaLocations } from "./mutants/schema_locations.ts";
import { shortcuts } from "./mutants/shortcuts.ts";
import { state } from "./mutants/state.ts";
import { unevaluated } from "./mutants/unevaluated.ts";
import { values } from "./mutants/values.ts";

const THEMES: Readonly<Record<string, Theme>> = {
  keywords,
  values,
  applicators,
  "applicator values": applicatorValues,
  failures,
  shortcuts,
  optimiser,
  pairs,
  "repeated subschemas": repeatedSubschemas,
  unevaluated,
  "instance locations": instanceLocations,
  "schema locations": schemaLocations,
  references,
  "dynamic scope": dynamicScope,
  identifiers,
  state,
  "draft 3": draft3,
};

/** Every deliberately faulty variant of the reference. */
export const CATALOGUE: readonly Mutant[] = Object.entries(THEMES).flatMap(([theme, faults]) =>
  defineMutants(theme, faults)
);
