// All the simulated bugs.

import { defineMutants } from "../../../lib/coverage/mutant.ts";
import { ANNOTATIONS } from "./annotations.ts";
import { APPLICATORS } from "./applicators.ts";
import { ASSERTIONS } from "./assertions.ts";
import { LOCATIONS } from "./locations.ts";
import { REFERENCES } from "./references.ts";
import { TRACKING } from "./tracking.ts";

export const BUGS = defineMutants("simulated", {
  ...ANNOTATIONS,
  ...APPLICATORS,
  ...ASSERTIONS,
  ...LOCATIONS,
  ...REFERENCES,
  ...TRACKING,
});
