import type { Claim } from "./claims.ts";
import type { DialectCase } from "./dialect_case.ts";
import type { NamedRuleFinding } from "./rule.ts";

/** The result of checking a case in one dialect. A claim in neither collection has an error. */
export interface Assessment {
  dialectCase: DialectCase;
  /** Whether the schemas are free of errors. If they are not, the claims were not checked. */
  isSound: boolean;
  findings: NamedRuleFinding[];
  /** The claims that the reference evaluator confirms. */
  verified: Set<Claim>;
  /** The claims that may be right, each with the reason why that is not certain. */
  doubts: Map<Claim, string>;
}
