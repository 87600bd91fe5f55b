import type { BenchPart, EndPart } from '../bench/part.js';
import { codeArrayPart, dataArrayParts, NO_DATA_PART } from '../parts/arrays.js';
import { connectionsText, drivePart } from '../parts/drive.js';
import { instructionSign, markerSign, pcSign, signalSign } from '../parts/end-signs.js';
import { epilogueParts } from '../parts/epilogue.js';
import { FINISH_TEXT } from '../parts/finish.js';
import { inputPart, outputPart } from '../parts/io.js';
import { imageFilePart, loadPortPart } from '../parts/loading.js';
import { codePortParts, dataPortParts } from '../parts/memory-ports.js';
import { regfilePortParts } from '../parts/regfile-port.js';
import { reachPart, selectRegistersPart, signalRegistersPart } from '../parts/registers.js';
import { stopPart } from '../parts/stop.js';
import { type ArrayAccess, type CodeAccess, type EndSign, ofKind, type Rig } from '../rig/model.js';

function codeParts(access: CodeAccess, rig: Rig): BenchPart[] {
  switch (access.kind) {
    case 'array':
      return [codeArrayPart(access.array)];
    case 'file':
      return [imageFilePart(access, rig)];
    case 'load-port':
      return [loadPortPart(access, rig)];
    case 'port':
      return codePortParts(access, rig);
  }
}

function dataParts(rig: Rig): BenchPart[] {
  const { data, end } = rig;
  if (!data) return [NO_DATA_PART];
  return data.kind === 'port' ? dataPortParts(data, rig) : dataArrayParts(data.array, ofKind(end, 'marker'));
}

/** Those that are read by a select come last, since that lets time pass and disturbs the design. */
function registerParts(rig: Rig): BenchPart[] {
  const { registers } = rig;
  const regfile = ofKind(registers, 'regfile-port');
  return [
    signalRegistersPart(registers.filter((access) => access.kind === 'signal')),
    ...(regfile ? regfilePortParts(regfile, rig) : []),
    selectRegistersPart(
      registers.filter((access) => access.kind === 'select'),
      rig,
    ),
  ];
}

function endParts(sign: EndSign, rig: Rig): (BenchPart | EndPart)[] {
  switch (sign.kind) {
    case 'instruction':
      return [instructionSign(sign.path)];
    case 'pc':
      return [pcSign(sign, rig)];
    case 'signal':
      return [signalSign(sign.path, sign.isActiveLow)];
    case 'marker':
      return [markerSign(sign, (rig.data as ArrayAccess).array)];
    case 'epilogue':
      return epilogueParts(sign, rig);
  }
}

/** The parts of a rig's bench. They take their turns in this order, in the bench and in reading its record. */
export function partsOf(rig: Rig): BenchPart[] {
  const ends = rig.end.flatMap((sign) => endParts(sign, rig));
  const signs = ends.filter((part) => 'shows' in part);
  return [
    { text: FINISH_TEXT },
    { text: connectionsText(rig) },
    drivePart(rig),
    reachPart(rig),
    inputPart(rig),
    outputPart(rig),
    ...rig.code.flatMap((access) => codeParts(access, rig)),
    ...dataParts(rig),
    ...registerParts(rig),
    ...ends,
    stopPart(signs, rig),
  ];
}
