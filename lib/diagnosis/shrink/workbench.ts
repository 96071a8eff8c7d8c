export { fairEdited } from "../editable_sample.ts";
