export const RESULTS_STYLE = `
main { max-width: 58rem; }
header { display: flex; flex-wrap: wrap; gap: .2rem 1.5rem; align-items: end; justify-content: space-between; }
header p { margin: .4rem 0 .7rem; }
.score { font-size: 2.2rem; line-height: 1; }
h3 { display: inline; margin: 0 .3rem; font-size: 1rem; }
h4 { margin: .9rem 0 .3rem; color: var(--faint); font-size: .82rem; }
summary .number { float: right; margin-left: .6rem; }
.diagnosis, .hint { padding: .45rem .75rem; border-radius: 4px; white-space: pre-line; }
.diagnosis { border-left: 4px solid var(--accent); background: var(--accent-wash); }
.diagnosis code { font-weight: 600; }
.hint { border-left: 4px solid var(--rule); background: var(--inset); }
.state code { white-space: pre; }
.state .found { color: var(--bad); }
.source { margin: .3rem 0; font: .87rem/1.55 var(--mono); tab-size: 4; }
.source td, .source th { padding: 0 .6rem; white-space: pre; }
.source th { color: var(--faint); }
.source .number { width: 1%; user-select: none; }
.source .first-wrong { background: var(--bad-wash); font-weight: bold; --tone: var(--bad); }
.source .sets-value { background: var(--warn-wash); --tone: var(--warn); }
.source .mark { margin-left: 1.5em; color: var(--tone); font: 600 .8rem system-ui, sans-serif; user-select: none; }
.message { scroll-margin-top: 4rem; }
.whole { margin-top: .4rem; }
.tests { margin-top: .5rem; }
.tests td:first-child { width: 1%; padding-left: 0; }
`;
