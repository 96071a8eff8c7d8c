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
 * One page that needs nothing else. Text from reports enters it only as JSON without a `<`, and
 * its policy lets it run its own script and load nothing.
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
