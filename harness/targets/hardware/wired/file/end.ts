import { assemble } from '../../../../../reference/assembler/assemble.js';
import type { DocumentNode } from '../../../../../reference/documents/node.js';
import { emulate } from '../../../../../reference/emulator/emulate.js';
import type { Isa } from '../../../../../reference/model/isa.js';
import { cellsIn } from '../../../../../reference/model/program.js';
import { refuse } from '../../../../../reference/text/problems.js';
import type { EndSigns } from './model.js';
import { mainOf, optionalPath, readPath } from './names.js';

const USUAL_AHEAD = 4n;
const LONGEST_MARKER = 100;
const SIGNS = ['instruction', 'pc', 'signal', 'marker'];

function readMarker(node: DocumentNode, isa: Isa): EndSigns['marker'] {
  const program = assemble(isa, node.source());
  const stores: { address: bigint; value: bigint }[] = [];
  const { ending, steps } = emulate(program, {
    steps: LONGEST_MARKER,
    observer: { store: (_memory, address, value) => stores.push({ address, value }) },
  });
  const [store] = stores;
  if (!store || stores.length > 1 || ending !== 'end-of-program') {
    return refuse(
      node.location,
      'a marker must store to one cell, and then run on past its last instruction',
    );
  }
  return { cells: [...cellsIn(program, isa.code).values()], ...store, steps };
}

export function readEnd(root: DocumentNode, isa: Isa): EndSigns {
  const end = root.get('end');
  if (!end || !SIGNS.some((sign) => end.get(sign))) {
    const advice = `Give "end" one of the keys ${SIGNS.join(', ')}.`;
    return refuse((end ?? root).location, 'the file does not say how the end of a program shows', advice);
  }
  const [pc, signal, marker, settle] = ['pc', 'signal', 'marker', 'settle'].map((key) => end.get(key));
  if (marker && !root.get('memory')) refuse(marker.location, 'a marker needs the key "memory"');
  return {
    instruction: optionalPath(end.get('instruction')),
    pc: pc && {
      path: readPath(mainOf(pc, 'path')),
      scale: pc.get('scale')?.integer() ?? 1n,
      ahead: pc.get('ahead')?.integer() ?? USUAL_AHEAD,
    },
    signal: signal && {
      path: readPath(mainOf(signal, 'path')),
      isActiveLow: signal.get('active')?.text === 'low',
    },
    marker: marker && readMarker(marker, isa),
    settle: settle && Number(settle.integer()),
    ignoresFinish: end.flag('ignoreFinish'),
  };
}
