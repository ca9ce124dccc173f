// The reports: a Result in, a string out, and no I/O. Each string is empty or ends with a line end.
// The page is left out so that it loads only when asked for: `renderHtml` is in ./html/page.ts.

export { renderApi } from "./api.ts";
export { renderDiagnostics, renderExplanation } from "./diagnostics.ts";
export { renderDiff, renderFileDiff, type FileDiffOptions } from "./diff.ts";
export { renderGithub } from "./github.ts";
export { renderExplanationJson, renderJson, type JsonOptions, type JsonReport } from "./json.ts";
export { renderSarif, type SarifOptions } from "./sarif.ts";
export { renderSolutions, type SolutionsOptions } from "./solutions.ts";
export type { TextOptions } from "./style.ts";
export { renderCheckList, renderLeftList, renderSkipped, renderSummary, type SummaryOptions } from "./summary.ts";
