// Where a module adapter's worker starts in the npm package.

import { hostInWorker } from "../../../lib/adapters/module/in_worker.ts";
import { importWithJiti } from "../../../lib/adapters/module/jiti.ts";
import { explainNpmImport, withoutNpmSpecifiers } from "./npm_specifiers.js";

/** @type {import("../../../lib/adapters/module/host.ts").Loader} */
async function loadWithJiti(url) {
  // @ts-ignore: a build tool, which the build installs and Deno does not know.
  const { createJiti } = await import("jiti/static");
  const { transform: compile } = createJiti(url, { fsCache: false }).options;
  const transform = (file) =>
    compile({ ...file, source: withoutNpmSpecifiers(file.source, file.filename) });
  return importWithJiti(createJiti, url, { transform }).catch((error) => {
    throw explainNpmImport(error);
  });
}

/** @type {(error: Error) => boolean} Whether Node could not find, read or link a module. */
function isLoadingError(error) {
  return error instanceof SyntaxError || /^(ERR_|MODULE_NOT_FOUND)/.test(error?.code);
}

await hostInWorker((url) =>
  /\.[cm]?js$/.test(url)
    ? import(url).catch((error) =>
      isLoadingError(error) ? loadWithJiti(url) : Promise.reject(error)
    )
    : loadWithJiti(url)
);
