// An adapter that calls every instance valid and reports no annotation. It passes exactly the
// assertions that expect nothing, which gives the other scores a baseline.

import type { Adapter } from "../../../lib/harness/adapter.ts";
import { DIALECTS } from "../../../lib/format/dialects.ts";

export default {
  name: "(reports nothing)",
  dialects: DIALECTS.filter(({ release }) => release >= 4 && release <= 2020).map(({ uri }) => uri),
  compile: () => ({ evaluate: () => ({ valid: true, annotations: [] }) }),
} satisfies Adapter;
