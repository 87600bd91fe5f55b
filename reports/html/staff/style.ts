export const CLASS_STYLE = `
main { max-width: 84rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(6.5rem, 1fr)); gap: .6rem; }
.figures .card { margin: 0; }
dt { color: var(--faint); font-size: .82rem; }
dd { margin: 0; font-size: 1.5rem; font-weight: 600; line-height: 1.3; }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 0 1rem; }
.charts section { display: flex; flex-direction: column; }
.charts .card { display: flex; flex: 1; flex-direction: column; margin: 0; }
.histogram { display: flex; flex: 1; gap: 3px; color: var(--faint); font-size: .78rem; text-align: center; }
.histogram div { display: flex; flex: 1; flex-direction: column; min-width: 0; white-space: nowrap; }
.histogram svg { flex: 1 1 11rem; width: 100%; border-bottom: 1px solid var(--faint); fill: var(--accent); }
.histogram text { fill: var(--ink); text-anchor: middle; }
.axis { margin: .2rem 0 0; font-size: .82rem; text-align: center; }
.ranking th { width: 100%; padding-left: 0; }
.ranking td { padding-right: 0; }
.ranking .bar { height: 4px; margin-top: .15rem; }
.controls { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; margin-bottom: .6rem; }
.pager { margin-left: auto; }
.controls input, .controls button {
  padding: .35rem .7rem; border: 1px solid var(--faint); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit;
}
button { cursor: pointer; }
button[aria-disabled="true"] { opacity: .5; cursor: default; }
.frame {
  --names: min(16rem, 36vw); width: fit-content; max-width: 100%; max-height: 88vh;
  background: var(--card); scroll-padding: 11rem 0 0 var(--names);
}
#grid { width: auto; border-collapse: separate; border-spacing: 0; font-size: .87rem; }
#grid th, #grid td { border-bottom: 1px solid var(--rule); white-space: nowrap; }
#grid th { position: sticky; background: var(--card); }
#grid thead th { top: 0; z-index: 1; vertical-align: bottom; }
#grid tr > :first-child {
  left: 0; min-width: var(--names); max-width: var(--names); overflow: hidden; text-overflow: ellipsis;
  border-right: 1px solid var(--rule);
}
#grid thead th:first-child { z-index: 2; }
#grid button { padding: 0; border: 0; background: none; color: inherit; font: inherit; }
#grid [aria-sort] { color: var(--accent); }
#grid [aria-sort="ascending"]::after { content: " ▲"; font-size: .7rem; }
#grid [aria-sort="descending"]::after { content: " ▼"; font-size: .7rem; }
#grid .test { min-width: 2.4rem; padding: .4rem 0; font-weight: normal; text-align: center; }
#grid .test button {
  display: block; max-width: 2.3em; max-height: 10rem; margin: auto; overflow: hidden;
  line-height: 1.15; text-align: start; white-space: normal; overflow-wrap: anywhere;
  writing-mode: vertical-rl; rotate: 180deg;
}
#grid .flagged { background: var(--warn-wash); color: var(--warn); font-weight: 600; }
#grid td:not(.number) { padding: 0; color: var(--tone); text-align: center; }
#grid td.failed, #grid td.errored { background: var(--wash); font-weight: bold; }
#grid td a { display: block; color: inherit; text-decoration: none; }
#grid tbody tr:hover > *, #grid tbody tr:focus-within > * { border-bottom-color: var(--accent); }
`;
