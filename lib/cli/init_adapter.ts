import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, extname, isAbsolute } from "node:path";
import { join, quote } from "shlex";
import manifest from "../../deno.json" with { type: "json" };
import { cannot, CannotRun, errorCode } from "../system/errors.ts";
import { statIfPresent } from "../system/files.ts";
import { didYouMean } from "../system/suggest.ts";
import { list, printable } from "../system/text.ts";
import { defineCommand, EXIT, PROGRAM } from "./command.ts";
import { isKnownLanguage, nearestExample } from "./skeletons/examples.ts";
import moduleText from "./skeletons/adapter.ts.txt" with { type: "text" };
import processText from "./skeletons/harness.py.txt" with { type: "text" };
import { print } from "./terminal.ts";

interface Skeleton {
  /** The default name, whose extension a given name must have too. */
  file: string;
  text: string;
  flags(path: string): string[];
}

const SKELETONS: Readonly<Record<string, Skeleton>> = {
  typescript: {
    file: "adapter.ts",
    text: moduleText
      .replaceAll("BROWSER_PACKAGE", manifest.imports["@hyperjump/browser"])
      .replaceAll("SCHEMA_PACKAGE", manifest.imports["@hyperjump/json-schema"]),
    flags: (path) => ["--adapter", isAbsolute(path) || path.startsWith(".") ? path : `./${path}`],
  },
  python: {
    file: "harness.py",
    text: processText,
    flags: (path) => ["--adapter-command", `python3 ${quote(path)}`],
  },
};

/** Picks the skeleton for a language or a file's extension. Throws if there is none. */
function chooseSkeleton(language: string | undefined, file: string | undefined): Skeleton {
  const names = Object.keys(SKELETONS);
  if (language !== undefined && !names.includes(language)) {
    throw new CannotRun(
      `There is no skeleton for ${JSON.stringify(language)}, only for ${list(names)}. ` +
        (isKnownLanguage(language) ? "" : didYouMean(language, names)) + nearestExample(language),
    );
  }
  const candidates = language ? [SKELETONS[language]!] : Object.values(SKELETONS);
  const skeleton = candidates.find((skeleton) => !file || extname(skeleton.file) === extname(file));
  if (skeleton) return skeleton;
  const endings = candidates.map((skeleton) => extname(skeleton.file)).join(" or ");
  const ending = extname(file!).slice(1);
  const example = !language && isKnownLanguage(ending) ? ` ${nearestExample(ending)}` : "";
  throw new CannotRun(`Cannot write ${file}: the name must end in ${endings}.${example}`);
}

function create(path: string, text: string): void {
  try {
    if (!statIfPresent(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw cannot(`write ${path}`, error);
    throw new CannotRun(`${path} exists already, and is left as it is. Name another file.`);
  }
}

export default defineCommand({
  usage: "init-adapter [--language NAME] [file]",
  description: "Writes a working adapter to start from: a TypeScript module (adapter.ts) or a\n" +
    "Python program that speaks Bowtie's protocol (harness.py). It never overwrites a file.",
  flags: {
    language: {
      value: "NAME",
      help: "typescript or python. The default follows the file's extension, and is otherwise " +
        "typescript. For another language, the command names an example adapter to copy.",
    },
  },
  examples: ["init-adapter", "init-adapter --language python", "init-adapter tests/harness.py"],
  run({ language }, [named, ...others]) {
    if (others.length > 0) throw new CannotRun("init-adapter writes one file. Name just one.");
    const skeleton = chooseSkeleton(language, named);
    const path = named || skeleton.file;
    create(path, skeleton.text);
    const flags = printable(join(skeleton.flags(path)));
    print(
      `Wrote ${printable(path)}. Put your implementation in the parts marked REPLACE, then run:\n` +
        `  ${PROGRAM} smoke ${flags}\n  ${PROGRAM} ${flags}\n`,
    );
    return EXIT.ok;
  },
});
