/** Of the reports and the playground. */
export const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: white; max-width: 1500px; margin: 1.5rem auto; padding: 0 1rem }
h1 { font-size: 1.6rem; line-height: 1.2; overflow-wrap: anywhere }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: bold; padding: 0.3rem 0 }
th, td { padding: 0.15rem 0.7rem; border-bottom: 1px solid #ddd; text-align: right; vertical-align: top }
th:first-child, td:first-child, .facts td { text-align: left }
.facts td + td { overflow-wrap: anywhere }
.row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 1.2rem 2rem; margin: 1.2rem 0 }
.row > div { max-width: min(100%, 44rem); overflow-x: auto }
figure { margin: 0; max-width: 100% }
.good, .bad, .warning { padding: 0.4rem 0.8rem; border-left: 4px solid; overflow-wrap: anywhere }
.good { background: #e7f5ea; border-color: #1a7f37 }
.bad { background: #fdeaea; border-color: #b42318 }
.warning { background: #fff4d6; border-color: #b8860b }
pre { background: #f5f5f5; padding: 1rem; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px }
footer { color: #666; font-size: 13px }
@media (max-width: 500px) { table { font-size: 13px } th, td { padding: 0.15rem 0.25rem } }`;
