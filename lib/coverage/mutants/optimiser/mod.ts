// The faults of an optimiser: a shape of schema gets code of its own, which is right about
// validity and forgets annotations. The shapes are those that jsonschema-rs, Blaze and Ajv single
// out, and others of their kind. The faults are invented.

import type { Theme } from "../../mutant.ts";
import { arrays } from "./arrays.ts";
import { objects } from "./objects.ts";
import { scalars } from "./scalars.ts";
import { sharing } from "./sharing.ts";
import { unions } from "./unions.ts";

export const optimiser: Theme = { ...objects, ...arrays, ...scalars, ...unions, ...sharing };
