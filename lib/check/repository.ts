// The validation tests of a whole repository, for the rules that compare a case with other files.

import { readdirSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { type Dialect, DIALECTS, findDialectByFolder } from "../format/dialects.ts";
import type { Remotes } from "../harness/remotes.ts";
import { foldersAbove } from "../harness/remotes_folder.ts";
import { findFiles } from "../json/files.ts";
import type { Path } from "../json/json.ts";
import type { Source } from "../json/source.ts";
import { statIfPresent } from "../system/files.ts";
import { CaseModel } from "./case_model.ts";
import { itemPaths } from "./parts.ts";

/** Gives the keys under which a case can be looked up. */
export type CaseKeys = (model: CaseModel) => readonly string[];

/** The innermost folder above a file that is named after a dialect. */
export function findDialectFolder(file: string): string | undefined {
  return foldersAbove(file).find((path) => findDialectByFolder(`${basename(path)}/`));
}

/** The path of a file below the folder of its dialect, with forward slashes. */
export function nameInFolder(file: string): string {
  return relative(findDialectFolder(file) ?? "", file).replaceAll(sep, "/");
}

/** The folder of one dialect's tests, such as `tests/draft7`. Its files are read when first needed. */
export class DialectFolder {
  #sources: Map<string, Source> | undefined;
  #cases: CaseModel[] | undefined;
  readonly #lookups = new Map<CaseKeys, Map<string, CaseModel[]>>();

  constructor(
    readonly dialect: Dialect,
    readonly path: string,
    private readonly remotes: Remotes | undefined,
  ) {}

  get #sourcesByName(): Map<string, Source> {
    return this.#sources ??= new Map(
      findFiles([this.path]).map(({ file, read }) => [nameInFolder(file), read()]),
    );
  }

  hasFile(name: string): boolean {
    return this.#sourcesByName.has(name);
  }

  /** Whether every file is valid JSON. If one is not, its cases are missing from `cases`. */
  get isComplete(): boolean {
    return [...this.#sourcesByName.values()].every(({ problems }) => problems.length === 0);
  }

  get cases(): readonly CaseModel[] {
    const context = { layout: "validation", remotes: this.remotes } as const;
    return this.#cases ??= [...this.#sourcesByName.values()]
      .filter(({ problems }) => problems.length === 0)
      .flatMap((source) =>
        itemPaths(source, []).flatMap((path) => CaseModel.at(source, path, context) ?? [])
      );
  }

  /** The cases for which `keys` gives `key`, in the order of their files and lines. */
  find(keys: CaseKeys, key: string): readonly CaseModel[] {
    if (!this.#lookups.has(keys)) {
      const lookup = new Map<string, CaseModel[]>();
      for (const model of this.cases) {
        for (const own of new Set(keys(model))) {
          if (!lookup.has(own)) lookup.set(own, []);
          lookup.get(own)!.push(model);
        }
      }
      this.#lookups.set(keys, lookup);
    }
    return this.#lookups.get(keys)!.get(key) ?? [];
  }

  /** Takes a newer text of a file in place of the one on disk. `--fix` checks texts before it saves. */
  update(source: Source): void {
    const name = nameInFolder(source.file);
    if (this.#sourcesByName.get(name)?.text === source.text) return;
    this.#sourcesByName.set(name, source);
    this.#cases = undefined;
    this.#lookups.clear();
  }
}

/** A folder such as `tests/`, which holds a folder for each dialect. */
export class Repository {
  #folders: DialectFolder[] | undefined;

  constructor(private readonly path: string, private readonly remotes: Remotes | undefined) {}

  /** The folders of the dialects, oldest first. `latest` counts only if no other has its dialect. */
  get folders(): readonly DialectFolder[] {
    if (this.#folders) return this.#folders;
    const isFolder = (path: string): boolean => statIfPresent(path)?.isDirectory() ?? false;
    const names = isFolder(this.path) ? readdirSync(this.path).sort() : [];
    return this.#folders = DIALECTS.flatMap((dialect) => {
      const name = names.find((name) =>
        findDialectByFolder(`${name}/`) === dialect && isFolder(join(this.path, name))
      );
      return name ? [new DialectFolder(dialect, join(this.path, name), this.remotes)] : [];
    });
  }

  /** The folder that holds a case, brought up to date with the text of the case's file. */
  locate({ source, folder: dialect }: CaseModel): DialectFolder | undefined {
    const folder = this.folders.find((other) => other.dialect === dialect);
    folder?.update(source);
    return folder;
  }
}

/** Whether two cases of one dialect's folder are in the same file. */
function isSameFile(a: CaseModel, b: CaseModel): boolean {
  return nameInFolder(a.source.file) === nameInFolder(b.source.file);
}

/** For a message about `model`: where `path` is in the file of `other`, a case of the same folder. */
export function describePlace(other: CaseModel, path: Path, model: CaseModel): string {
  const file = isSameFile(other, model) ? "" : ` of ${nameInFolder(other.source.file)}`;
  return `line ${other.source.lineAt(path)}${file}`;
}

/** Whether `other` is in another file than `model`, or before it in the same file. */
export function isElsewhereOrEarlier(other: CaseModel, model: CaseModel): boolean {
  return !isSameFile(other, model) || Number(other.path[0]) < Number(model.path[0]);
}
