import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

setFlagsFromString("--expose-gc");

/** Frees what is unused, at once. It does nothing where the runtime withholds the collector. */
export const collectGarbage: () => void = runInNewContext("globalThis.gc") ?? (() => {});
