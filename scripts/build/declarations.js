import { writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The public API's types as one file. Internal types that it does not mention are left out, so a
 * user needs no other package's types, not even Node's.
 * @type {(folder: string, load: NodeJS.Require) => string}
 */
export function declarations(folder, load) {
  const ts = load("typescript");
  const compilerOptions = { strict: true, target: "esnext", module: "preserve", types: [] };
  // Deno checks the sources. Here its globals are unknown, so they are only turned into declarations.
  const { options } = ts.convertCompilerOptionsFromJson({
    ...compilerOptions,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ".",
    outDir: "types",
  }, folder);
  const { diagnostics } = ts.createProgram([join(folder, "lib/mod.ts")], options).emit();
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }

  const preferredConfigPath = join(folder, "tsconfig.json");
  writeFileSync(
    preferredConfigPath,
    JSON.stringify({ compilerOptions: { ...compilerOptions, skipLibCheck: true } }),
  );
  const output = { noBanner: true, exportReferencedTypes: false };
  const entry = { filePath: join(folder, "types/lib/mod.d.ts"), output };
  return load("dts-bundle-generator").generateDtsBundle([entry], { preferredConfigPath })[0];
}
