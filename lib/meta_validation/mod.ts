// Validation of a case's schemas against their meta-schemas and the text of the specification.

export { schemaViolations } from "./schema_violations.ts";
export type { SchemaViolation } from "./violation.ts";
