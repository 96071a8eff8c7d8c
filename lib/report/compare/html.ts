import { createHash } from "node:crypto";
import type { Comparison } from "../../compare/comparison.ts";
import type { ComparisonView } from "./reporter.ts";
import body from "./page/body.html" with { type: "text" };
import styles from "./page/styles.css" with { type: "text" };
import { pageData } from "./page_data.ts";
import { SCRIPT } from "./page_script.ts";

function hashForPolicy(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/**
 * Writes a comparison as one self-contained HTML page. Text from reports is embedded only as JSON
 * with `<` escaped. The page's security policy allows its own script and styles, and nothing else.
 */
export function html(comparison: Comparison, { show }: ComparisonView): string {
  const data = JSON.stringify(pageData(comparison, show)).replaceAll("<", "\\u003c");
  const policy = `default-src 'none'; script-src ${hashForPolicy(SCRIPT)}; style-src ${
    hashForPolicy(styles)
  }`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Annotation tests compared</title>
<style>${styles}</style>
</head>
<body>
${body}
<script type="application/json" id="data">${data}</script>
<script type="module">${SCRIPT}</script>
</body>
</html>
`;
}
