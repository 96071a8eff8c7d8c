// The report of `explain` for a terminal.

import type { ExplainReport } from "../explain/report.ts";
import { instanceText } from "./explain_instance.ts";
import type { Style } from "./style.ts";

export function explainReport(report: ExplainReport, style: Style): string {
  return report.instances.map((instance) => instanceText(instance, report, style)).join("\n");
}
