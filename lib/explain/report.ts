import type { ComparisonResult } from "./compare.ts";
import type { ExplainedInstance } from "./explain_instance.ts";

/** What `explain` prints. schemas/explain-report.schema.json describes each field. */
export interface ExplainReport {
  formatVersion: 1;
  ok: boolean;
  dialect: string;
  location?: string;
  warnings: string[];
  instances: ExplainedInstance[];
  comparison?: ComparisonResult;
}
