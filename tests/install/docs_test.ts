import { testPages } from "../doc_pages.ts";

testPages("npm");
