import { dialectsForReleases } from "../format/compatibility.ts";
import { type Dialect, LATEST } from "../format/dialects.ts";
import { isObject, isSchema, isString, member, type Path, valueAt } from "../json/json.ts";
import { Source } from "../json/source.ts";
import { prettyJson } from "../json/stringify.ts";
import type { Case } from "../format/types.generated.ts";
import type { Layout } from "../harness/content.ts";
import { claimedReleases, folderDialect } from "../harness/layout.ts";
import { type Remotes, withRemotes } from "../harness/remotes.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import type { Subschema } from "../locations/subschema.ts";
import { type AssertionClaim, type Claim, locatedIn, validityClaimsIn } from "./claims.ts";

type Place = Pick<Subschema, "document" | "path">;

/** What is needed to read the cases of a file, beyond the file itself. */
export interface CaseContext {
  layout: Layout;
  /** What validation tests may refer to. */
  remotes?: Remotes;
  /** Why the remotes could not be read, if that is why there are none. */
  remotesError?: string;
}

/**
 * The well-formed parts of one case. Malformed parts are left out, so that the rest can still be
 * checked.
 */
export class CaseModel {
  readonly layout: Layout;
  readonly value: Case;
  /** The dialect that the folder is named after. Only an array of validation cases has one. */
  readonly folder: Dialect | undefined;
  /**
   * The dialects that the case is for, by its folder or its `compatibility`. Empty if that is
   * malformed.
   */
  readonly claimed: readonly Dialect[];
  /** The claims to check: the assertions whose `expected` is an object, or the validation tests. */
  readonly claims: readonly Claim[];
  /** The claims that are assertions. */
  readonly assertions: readonly AssertionClaim[];

  private constructor(
    readonly source: Source,
    readonly path: Path,
    readonly context: CaseContext,
    /** Every assertion with a location and a keyword. */
    readonly located: readonly AssertionClaim[],
    claims: readonly Claim[],
    private readonly indexes: Map<Dialect, SchemaIndex>,
  ) {
    this.layout = context.layout;
    this.value = valueAt(source.value, path) as unknown as Case;
    this.folder = folderDialect(this.layout, source.file);
    this.claimed = this.folder
      ? [this.folder]
      : dialectsForReleases(claimedReleases(this.layout, this.value.compatibility) ?? []);
    this.claims = claims;
    this.assertions = claims.filter((claim) => claim.assertion !== undefined);
  }

  /** The model of the case at `path`, or nothing if it has no usable schemas. */
  static at(
    source: Source,
    path: Path,
    context: CaseContext = { layout: "annotation" },
  ): CaseModel | undefined {
    const value = valueAt(source.value, path);
    const externals = member(value, "externalSchemas");
    const hasUsableExternals = externals === undefined ||
      (isObject(externals) && Object.values(externals).every(isSchema));
    if (!isSchema(member(value, "schema")) || !hasUsableExternals) return undefined;
    const located = context.layout === "annotation" ? locatedIn(source, path) : [];
    const claims = context.layout === "annotation"
      ? located.filter(({ assertion }) => isObject(assertion.expected))
      : validityClaimsIn(source, path);
    return new CaseModel(source, path, context, located, claims, new Map());
  }

  /** A model of a well-formed annotation case that is in no file. */
  static of(value: Case): CaseModel {
    return CaseModel.at(new Source("", prettyJson({ suite: [value] })), ["suite", 0])!;
  }

  /** The same case, with only these claims to check. With none, only its schemas are checked. */
  withClaims(claims: readonly Claim[]): CaseModel {
    if (claims === this.claims) return this;
    return new CaseModel(this.source, this.path, this.context, this.located, claims, this.indexes);
  }

  /** The case's schemas as a dialect reads them. The default is the newest claimed one. */
  index(dialect: Dialect = this.claimed.at(-1) ?? LATEST): SchemaIndex {
    let index = this.indexes.get(dialect);
    if (!index) {
      const { remotes } = this.context;
      index = remotes && this.layout !== "annotation"
        ? withRemotes(this.value, dialect, remotes).index
        : new SchemaIndex(this.value, dialect);
      this.indexes.set(dialect, index);
    }
    return index;
  }

  /** The description and the comments of the case, in which an author can say what it is about. */
  get notes(): string {
    const { description, comment, $comment } = this.value;
    return [description, comment, $comment].filter(isString).join(" ");
  }

  /**
   * The path from the case to one of its documents. A remote or a standard meta-schema has none.
   */
  #stepsTo(document: string): Path | undefined {
    if (document === "") return ["schema"];
    const { externalSchemas = {} } = this.value;
    const key = [document, `${document}#`].find((uri) => Object.hasOwn(externalSchemas, uri));
    return key === undefined ? undefined : ["externalSchemas", key];
  }

  /** Whether a subschema is written in this case. */
  holds({ document }: Place): boolean {
    return this.#stepsTo(document) !== undefined;
  }

  /** For a message: " in" and the document, if a subschema is not written in this case. */
  whereIs(place: Place): string {
    return this.holds(place) ? "" : ` in ${place.document}`;
  }

  /**
   * The path in the file to a subschema, or to something below it. For a subschema outside the
   * case, it is the path to `schema`.
   */
  pathInFile({ document, path }: Place, ...below: Path): Path {
    const steps = this.#stepsTo(document);
    return steps ? [...this.path, ...steps, ...path, ...below] : [...this.path, "schema"];
  }
}
