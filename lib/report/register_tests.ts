export { registerTests, type TestFunction } from "../register_tests.ts";
