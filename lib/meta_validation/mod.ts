// Validation of a case's schemas against their meta-schemas.

export { type SchemaViolation, schemaViolations } from "./schema_violations.ts";
