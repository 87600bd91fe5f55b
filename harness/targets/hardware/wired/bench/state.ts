import { recordLine } from '../../simulators/index.js';
import type { Fitted } from '../design/fit.js';
import { isInput } from '../design/lookup.js';
import type { Store } from '../design/store.js';
import type { RegisterPlace } from '../file/model.js';
import { declareList, field, LISTS, readList } from './job.js';
import { applyTies, countTo, delay, driver, inside, type Part, unsigned } from './parts.js';

/** Long enough for a read port that is built of gates with delays. */
const SELECT_NANOSECONDS = 100;

export function elementOf({ path, first, width }: Store, offset: string): string {
  return `${inside({ text: path })}[${first} + ${offset}][${width - 1}:0]`;
}

/** Copies element by element, which is right for either order of indexes. */
export function loadPart(store: Store, name: string): Part {
  const copy = `assay_${name}`;
  return {
    declarations: [`reg [${store.width - 1}:0] ${copy} [0:${store.count - 1}];`],
    setUp: [countTo(store.count, `${copy}[assay_index] = 0;`), readList(name)],
    load: [
      countTo(
        store.count,
        `${inside({ text: store.path })}[${store.first} + assay_index] = ${copy}[assay_index];`,
      ),
    ],
  };
}

/** Records each element that is not 0. */
export function dumpStore(store: Store, tag: string): string {
  const element = elementOf(store, 'assay_index');
  const record = recordLine(`${tag} %0d %b`, 'assay_index', element);
  return countTo(
    store.count,
    `begin if (${element} !== 0) ${record} if (assay_index % 4096 == 0) assay_beat; end`,
  );
}

export function memoryPart({ dataStore }: Fitted): Part {
  if (!dataStore) return {};
  const element = elementOf(dataStore, 'assay_watched[assay_watch]');
  const last = 'assay_last_element[assay_watch]';
  return {
    declarations: [
      declareList('watched'),
      `reg [${dataStore.width - 1}:0] assay_last_element [0:${LISTS.watched - 1}];`,
      'integer assay_watch;',
    ],
    setUp: [readList('watched')],
    sample: [
      `for (assay_watch = 0; assay_watch < ${field('watchCount')}; assay_watch = assay_watch + 1)`,
      `  if (assay_cycle == 0 || ${element} !== ${last}) begin`,
      `    ${last} = ${element};`,
      `    ${recordLine('store %0d %0d %b %0.3f', 'assay_watched[assay_watch]', 'assay_cycle', last, '$realtime')}`,
      '  end',
    ],
    report: [dumpStore(dataStore, 'element')],
  };
}

function watchRegister({ path, canPreset }: RegisterPlace, number: number): Part {
  const last = `assay_last_${number}`;
  const preset = `if (assay_presets[${2 * number}] === 1) ${inside(path)} = assay_presets[${2 * number + 1}];`;
  return {
    declarations: [`reg [63:0] ${last};`],
    start: canPreset ? [preset] : [],
    sample: [
      `if (assay_cycle == 0 || ${unsigned(path)} !== ${last}) begin`,
      `  ${last} = ${unsigned(path)};`,
      `  ${recordLine(`change ${number} %0d %b %0.3f`, 'assay_cycle', unsigned(path), '$realtime')}`,
      'end',
    ],
    report: [recordLine(`register ${number} %b`, unsigned(path))],
  };
}

function selectRegister(
  { path, select = path, ties, register }: RegisterPlace,
  number: number,
  fitted: Fitted,
): Part {
  const target = isInput(fitted.inputs, select) ? driver(select) : `force ${inside(select)}`;
  return {
    report: [
      ...applyTies(ties),
      `${target} = ${register?.index ?? 0};`,
      delay(SELECT_NANOSECONDS),
      recordLine(`register ${number} %b`, unsigned(path)),
      'assay_beat;',
    ],
  };
}

/** Those that need a select come last, since it lets time pass and disturbs the design. */
export function registerParts(fitted: Fitted): Part[] {
  const { registers } = fitted;
  const presets = { declarations: [declareList('presets')], setUp: [readList('presets')] };
  return [
    ...(registers.some(({ canPreset }) => canPreset) ? [presets] : []),
    ...registers.map((place, number) => (place.select ? {} : watchRegister(place, number))),
    ...registers.map((place, number) => (place.select ? selectRegister(place, number, fitted) : {})),
  ];
}
