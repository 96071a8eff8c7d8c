export { annotationsFromOutput } from "../harness/output/annotations.ts";
