// Where a module's worker starts under Deno. For Node, see scripts/build/node/module_worker.js.

import { hostInWorker } from "./in_worker.ts";

await hostInWorker((url) => import(url));
