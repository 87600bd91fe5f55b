/** The folders that a file lies in, outermost first. `reports/` counts as one of the layers of `harness/`. */
function foldersOf(file: string): string[] {
  return file
    .replace(/^reports\//, 'harness/reports/')
    .split('/')
    .slice(0, -1);
}

/** The two sibling folders that an import passes between, if it does. */
export function crossingOf({ from, to }) {
  const [source, destination] = [foldersOf(from), foldersOf(to)];
  const depth = source.findIndex((name, index) => name !== destination[index]);
  if (depth < 0 || depth >= destination.length) return undefined;
  return [source, destination].map((folders) => folders.slice(0, depth + 1).join('/'));
}

/** The imports that are part of a circle between sibling folders, at any depth. */
export function importsInCircles(imports) {
  const imported = new Map();
  for (const [folder, other] of imports.map(crossingOf).filter(Boolean)) {
    imported.set(folder, (imported.get(folder) ?? new Set()).add(other));
  }
  const leadsTo = (start, goal) => {
    const reached = new Set([start]);
    for (const folder of reached) {
      for (const next of imported.get(folder) ?? []) reached.add(next);
    }
    return reached.has(goal);
  };
  return imports.filter((each) => {
    const crossing = crossingOf(each);
    return crossing !== undefined && leadsTo(crossing[1], crossing[0]);
  });
}
