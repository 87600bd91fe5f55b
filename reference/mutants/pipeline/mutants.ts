import type { Isa } from '../../model/isa.js';
import type { Mutant } from '../model.js';
import { code, listed, sentenceAbout } from '../words.js';
import { canMeet, type Group, type Groups, groupsOf, portWords, producerWords } from './groups.js';
import { type PendingRead, runPipelined, SHADOW_SLOTS, type Timing } from './pipeline.js';
import { type PipelineRole, type RegisterPort, rolesOf } from './roles.js';

export const DISTANCES = [1, 2, 3];
const EARLIER = ['', 'just before', 'two instructions before', 'three instructions before'];
const STAGES = ['', 'bypass from the memory stage', 'bypass from the write-back stage'];

/** The marks that a sound pipeline leaves. */
export const MARKS = {
  pair: (producer: string, consumer: string, distance: number): string =>
    `${producer}>${consumer}@${distance}`,
  read: (write: PendingRead['write'], consumer: string): string => `${write}>${consumer}`,
  taken: ({ instruction }: PipelineRole): string => `${instruction.name} taken`,
};

interface TimingFault extends Timing, Pick<Mutant, 'id' | 'kind' | 'sentence' | 'producer'> {
  instructions?: readonly string[];
  /** A run must leave one of these, if any are given. */
  marks?: readonly string[];
}

/** A pipeline in which a reader does not see some of the writes before it. */
function staleRead(id: string, sentence: string, isLost: (hazard: PendingRead) => boolean): TimingFault {
  const forwards: Timing['forwards'] = (hazard) => (isLost(hazard) ? 'nothing' : undefined);
  return { id: `stale/${id}`, kind: 'stale-read', sentence, forwards };
}

function writers(producers: readonly Group[]): string[] {
  return [...new Set(producers.flatMap(({ instructions }) => instructions))];
}

function pairFaults({ producers, names }: Groups, consumer: Group): TimingFault[] {
  const { instructions } = consumer;
  const able = producers.filter((producer) => canMeet(producer, consumer));
  return able.flatMap((producer) =>
    DISTANCES.map((distance): TimingFault => {
      const mark = MARKS.pair(producer.name, consumer.name, distance);
      const predicate = `reads a stale ${portWords(consumer)} when ${producerWords(producer)} wrote it ${EARLIER[distance]}`;
      const isLost = (hazard: PendingRead): boolean =>
        hazard.distance === distance &&
        names[hazard.producer.id] === producer.name &&
        names[hazard.consumer.id] === consumer.name;
      return {
        ...staleRead(mark, sentenceAbout(instructions, predicate), isLost),
        instructions,
        marks: [mark],
        producer: { instructions: producer.instructions, distance },
      };
    }),
  );
}

/** One operand lacks a bypass, whatever the producer. */
function consumerFaults({ producers, names }: Groups, consumer: Group): TimingFault[] {
  const { name, instructions } = consumer;
  return [[1], [2], [3], [1, 2]].map((lost): TimingFault => {
    const earlier = lost.length > 1 ? 'by either of the two instructions before' : EARLIER[lost[0] ?? 0];
    const predicate = `reads a stale ${portWords(consumer)} when it was written ${earlier}`;
    const isLost = (hazard: PendingRead): boolean =>
      names[hazard.consumer.id] === name && lost.includes(hazard.cycles);
    return {
      ...staleRead(`any>${name}@${lost.join('+')}`, sentenceAbout(instructions, predicate), isLost),
      instructions,
      producer: { instructions: writers(producers), distance: lost[0] ?? 1 },
      marks: [MARKS.read('real', name)],
    };
  });
}

/** One kind of result is not bypassed, whatever the consumer. */
function producerFaults({ names }: Groups, producer: Group): TimingFault[] {
  const { name, instructions, first } = producer;
  const what = first.slot === undefined ? code(first.name) : 'register';
  return [[1], [2], [1, 2]].map((lost): TimingFault => {
    const earlier = lost.length > 1 ? 'one or two instructions before' : EARLIER[lost[0] ?? 0];
    const sentence = `instructions read a stale ${what} when ${producerWords(producer)} wrote it ${earlier}`;
    const isLost = (hazard: PendingRead): boolean =>
      names[hazard.producer.id] === name && lost.includes(hazard.distance);
    return { ...staleRead(`${name}>any@${lost.join('+')}`, sentence, isLost), instructions };
  });
}

function stageFaults(): TimingFault[] {
  const lacks = (cycles: number): string =>
    `${STAGES[cycles]} is missing, so that a result from ${EARLIER[cycles]} is not seen`;
  return [
    staleRead('memory-stage', lacks(1), ({ cycles, consumer }) => cycles === 1 && !consumer.isStoreData),
    staleRead('memory-stage+stores', `${lacks(1)}, even by a store`, ({ cycles }) => cycles === 1),
    staleRead('write-back-stage', lacks(2), ({ cycles }) => cycles === 2),
    staleRead(
      'register-file',
      'register file gives the old value of a register in the cycle in which it is written',
      ({ cycles }) => cycles === 3,
    ),
    staleRead(
      'no-bypass',
      'pipeline has no bypasses, so that the results of the two instructions before are not seen',
      ({ cycles }) => cycles <= 2,
    ),
  ];
}

function stallFaults({ producers, consumers, names }: Groups): TimingFault[] {
  const loads = producers.filter(({ first }) => first.role.loads);
  if (loads.length === 0) return [];
  const loaders = loads.flatMap(({ instructions }) => instructions);
  const load = listed(loaders, 'or');
  const unstalled = (
    id: string,
    sentence: string,
    got: 'address' | 'nothing',
    skipsStall: (consumer: RegisterPort) => boolean,
  ): TimingFault => ({
    id: `stall/${id}`,
    kind: 'load-stall',
    sentence,
    skipsStall,
    forwards: ({ producer, consumer, cycles, write }) =>
      write === 'real' && producer.role.loads && cycles === 1 && skipsStall(consumer) ? got : undefined,
  });
  const computes = ({ isStoreData }: RegisterPort): boolean => !isStoreData;
  const whole = `pipeline does not stall after ${load}, so that the next instruction gets`;
  const each = consumers.map((consumer): TimingFault => {
    const { name, instructions } = consumer;
    const predicate = `gets the address in place of the data when ${load} loaded ${portWords(consumer)} just before`;
    return {
      ...unstalled(name, sentenceAbout(instructions, predicate), 'address', ({ id }) => names[id] === name),
      instructions,
      producer: { instructions: loaders, distance: 1 },
      marks: loads.map((producer) => MARKS.pair(producer.name, name, 1)),
    };
  });
  return [
    unstalled('address', `${whole} the address in place of the data`, 'address', computes),
    unstalled('stale', `${whole} the old value`, 'nothing', computes),
    ...each,
  ];
}

function squashFaults(jumps: PipelineRole[]): TimingFault[] {
  const choices = [
    { slots: [1], words: 'the instruction' },
    { slots: [SHADOW_SLOTS], words: 'the second instruction' },
    { slots: [1, SHADOW_SLOTS], words: 'the two instructions' },
  ];
  const sets = [...jumps.map((jump) => [jump]), ...(jumps.length > 1 ? [jumps] : [])];
  return sets.flatMap((set) =>
    choices.map(({ slots, words }): TimingFault => {
      const instructions = set.map(({ instruction }) => instruction.name);
      const after = set.length > 1 ? 'a jump or a taken branch' : `a taken ${listed(instructions)}`;
      return {
        id: `squash/${set.length > 1 ? 'any' : instructions[0]}@${slots.join('+')}`,
        kind: 'squash',
        sentence: `pipeline does not squash ${words} after ${after}`,
        instructions,
        marks: set.map(MARKS.taken),
        runsSlot: ({ instruction }, slot) => instructions.includes(instruction.name) && slots.includes(slot),
      };
    }),
  );
}

/** A write that must not be seen is forwarded: to every reader, from one stage, or to one operand. */
function forwardingFaults(groups: Groups, write: PendingRead['write'], what: string): TimingFault[] {
  const { producers, consumers, names } = groups;
  const able = producers.filter(
    ({ first }) => first.slot !== undefined && (write === 'fixed' || first.role.canDiscard),
  );
  const forwarding = (id: string, to: string, isSeen: (hazard: PendingRead) => boolean): TimingFault => ({
    id: `forward/${write}>${id}`,
    kind: 'forwarding',
    sentence: `pipeline forwards ${what} to ${to}`,
    forwards: (hazard) =>
      hazard.write === write && hazard.cycles <= 2 && isSeen(hazard) ? 'value' : undefined,
  });
  const whole = (to: string, cycles: number[]): TimingFault => ({
    ...forwarding(`any@${cycles.join('+')}`, to, (hazard) => cycles.includes(hazard.cycles)),
    producer: { instructions: writers(able), distance: cycles[0] ?? 1 },
    marks: consumers.map(({ name }) => MARKS.read(write, name)),
  });
  const named = consumers.filter(({ first }) => first.slot !== undefined);
  const each = named.map((consumer): TimingFault => {
    const { name, instructions } = consumer;
    const to = `${portWords(consumer)} of ${listed(instructions)}`;
    return {
      ...forwarding(name, to, (hazard) => names[hazard.consumer.id] === name),
      instructions,
      producer: { instructions: writers(able), distance: 1 },
      marks: [MARKS.read(write, name)],
    };
  });
  return [
    whole('the next two instructions', [1, 2]),
    whole('the next instruction', [1]),
    whole('the instruction after the next', [2]),
    ...each,
  ];
}

/** The bypasses know that the register is hard-wired, and the register file does not. */
function keptFault(fixed: readonly string[]): TimingFault {
  return {
    id: 'register-file/writable',
    kind: 'register',
    sentence: `${listed(fixed, 'or')} keeps what is written to it, once the write has reached the register file`,
    keepsFixed: true,
    forwards: ({ write, cycles }) => (write === 'fixed' && cycles > 2 ? 'value' : undefined),
  };
}

function mutantOf(fault: TimingFault): Mutant {
  const { id, kind, sentence, instructions = [], producer, marks } = fault;
  return {
    id,
    kind,
    sentence,
    instructions,
    producer,
    isTiming: true,
    isReached: (left) => marks?.some((mark) => left.has(mark)) ?? true,
    run: (program, options) => runPipelined(fault, program, options),
  };
}

/** The mutants that do each instruction right, and go wrong where instructions overlap. */
export function timingMutants(isa: Isa): Mutant[] {
  const groups = groupsOf(isa);
  const { roles } = rolesOf(isa);
  const fixed = isa.registers.filter(({ isFixed }) => isFixed).map(({ name }) => name);
  const discards = roles.some(({ canDiscard, writes }) => canDiscard && writes.length > 1);
  const faults = [
    ...stageFaults(),
    ...groups.consumers.flatMap((consumer) => consumerFaults(groups, consumer)),
    ...groups.producers.flatMap((producer) => producerFaults(groups, producer)),
    ...groups.consumers.flatMap((consumer) => pairFaults(groups, consumer)),
    ...stallFaults(groups),
    ...squashFaults(roles.filter(({ jumps }) => jumps)),
    ...(fixed.length > 0 ? forwardingFaults(groups, 'fixed', `a write to ${listed(fixed, 'or')}`) : []),
    ...(fixed.length > 0 ? [keptFault(fixed)] : []),
    ...(discards ? forwardingFaults(groups, 'discarded', 'a result that overflowed and was discarded') : []),
  ];
  return faults.map(mutantOf);
}

/** Where both bypasses have the register, the one from the write-back stage is chosen. */
export function priorityMutants(isa: Isa): Mutant[] {
  const { consumers, names } = groupsOf(isa);
  const when = 'when the two instructions before both write';
  const fault = (id: string, sentence: string, isAffected: (port: RegisterPort) => boolean): TimingFault => ({
    id: `older/${id}`,
    kind: 'forwarding',
    sentence,
    forwards: ({ cycles, isSecondWrite, consumer }) =>
      cycles === 1 && isSecondWrite && isAffected(consumer) ? 'nothing' : undefined,
  });
  const whole = `bypass takes the older value ${when} the same register`;
  const each = consumers.map((consumer): TimingFault => {
    const { name, instructions } = consumer;
    const sentence = sentenceAbout(instructions, `gets the older value ${when} ${portWords(consumer)}`);
    const marks = [MARKS.read('real', name)];
    return { ...fault(name, sentence, ({ id }) => names[id] === name), instructions, marks };
  });
  return [
    fault('any', whole, () => true),
    fault('computed', `${whole}, except for the value to store`, ({ isStoreData }) => !isStoreData),
    ...each,
  ].map(mutantOf);
}
