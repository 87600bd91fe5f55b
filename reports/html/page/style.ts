/** What both pages share. Text keeps a contrast of 4.5 or more in either scheme. */
export const BASE_STYLE = `
:root {
  --page: #f5f6f8; --card: #fff; --inset: #f5f6f8; --rule: #d8dde4;
  --ink: #1b212b; --faint: #59626f; --accent: #1d56c2; --accent-wash: #e9f0fd;
  --good: #136c37; --good-wash: #e4f5ea; --bad: #b3202b; --bad-wash: #fde9e9;
  --warn: #7d5200; --warn-wash: #fdf1d3;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #11151b; --card: #1a2029; --inset: #12171e; --rule: #343d4a;
    --ink: #e5e9ef; --faint: #a0aab8; --accent: #8cb4ff; --accent-wash: #1c2b47;
    --good: #6fd695; --good-wash: #16301f; --bad: #ff9a9a; --bad-wash: #451c21;
    --warn: #f0c462; --warn-wash: #3a2e10;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif;
}
main { margin: 0 auto; padding: 1.5rem 1rem 3rem; }
h1 { margin: 0; font-size: 1.6rem; line-height: 1.25; }
h2 { margin: 1.6rem 0 .6rem; font-size: 1.1rem; }
p, ul { margin: .5rem 0; }
ul { padding-left: 1.2rem; }
a { color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
code, pre { font: .87rem/1.55 var(--mono); tab-size: 4; }
pre { margin: 0; padding: .5rem .75rem; }
summary { cursor: pointer; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .3rem .6rem; text-align: left; vertical-align: baseline; }
tbody th { font-weight: normal; }
thead th { color: var(--faint); font-size: .82rem; font-weight: 600; white-space: nowrap; }
.ruled tbody tr { border-top: 1px solid var(--rule); }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.faint { color: var(--faint); font-weight: normal; }
.card {
  margin: .6rem 0; padding: .75rem 1rem; background: var(--card);
  border: 1px solid var(--rule); border-radius: 8px;
}
.scrolling {
  position: relative; overflow: auto; overflow-wrap: normal; background: var(--inset);
  border: 1px solid var(--rule); border-radius: 6px;
}
.passed { --tone: var(--good); --wash: var(--good-wash); }
.failed { --tone: var(--bad); --wash: var(--bad-wash); }
.errored { --tone: var(--warn); --wash: var(--warn-wash); }
.skipped { --tone: var(--faint); --wash: var(--inset); }
.badge {
  display: inline-block; padding: .05rem .55rem; border-radius: 1rem; white-space: nowrap;
  background: var(--wash); color: var(--tone); font-size: .82rem; font-weight: 600;
}
.bar { display: block; width: 100%; height: 6px; border-radius: 3px; background: var(--rule); fill: var(--tone); }
.notice {
  margin: .6rem 0; padding: .5rem .8rem; border-left: 4px solid var(--warn); border-radius: 4px;
  background: var(--warn-wash);
}
@media (max-width: 40rem) {
  main { padding-inline: .6rem; }
  .card { padding-inline: .6rem; }
  th, td { padding-inline: .4rem; }
}
`;
