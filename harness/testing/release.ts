import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const RELEASE = fileURLToPath(new URL('release-0.1.0', import.meta.url));
const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));

export function releasedPath(name) {
  return join(RELEASE, name);
}

export function releasedJson(name) {
  return JSON.parse(readFileSync(releasedPath(name), 'utf8'));
}

/** An example's own target file may change with the times, so it is left behind. */
function copyExample(name, destination) {
  const filter = (path) => !path.endsWith('.yaml');
  cpSync(join(EXAMPLES, name), destination, { recursive: true, filter });
}

function swapClockEdges(folder) {
  for (const file of readdirSync(folder).map((name) => join(folder, name))) {
    const swap = (edge) => (edge === 'posedge clock' ? 'negedge clock' : 'posedge clock');
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(pos|neg)edge clock/g, swap));
  }
}

/** Fills a folder with the released course, and with the examples that its files build on. */
export function layOutCourse(folder) {
  for (const name of ['bag', 'ece350', 'minisrc', 'mips-lite', 'emulators']) {
    copyExample(name, join(folder, 'examples', name));
  }
  copyExample('bag', join(folder, 'class/ada'));
  copyExample('bag', join(folder, 'class/bo'));
  copyExample('ece350', join(folder, 'designs/kit'));
  copyExample('ece350', join(folder, 'designs/falling-edge'));
  swapClockEdges(join(folder, 'designs/falling-edge'));
  cpSync(releasedPath('course'), folder, { recursive: true });
  return folder;
}
