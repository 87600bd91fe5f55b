import { BuildFailure, type Session } from '../../targets/target.js';
import type { VerilogContext } from '../context.js';
import { openFindings } from './confirm.js';
import { discover } from './discover.js';
import type { Findings } from './findings.js';
import { notesOn, obstacleInWords } from './notes.js';
import { findBrokenHeader, hintsOnMissingParts } from './standard-parts.js';
import { targetText } from './write.js';

async function failure(findings: Findings, context: VerilogContext): Promise<BuildFailure> {
  const { folder } = context;
  const { design, hierarchy, obstacle } = findings;
  if (design && !hierarchy && obstacle) return new BuildFailure(obstacle.message, obstacle.details);
  const broken = findings.guess ? undefined : await findBrokenHeader(context);
  if (broken) return broken;
  const draft = targetText(findings, folder, `${folder}/target.yaml`);
  const details = [
    ...hintsOnMissingParts(context),
    obstacle?.details,
    'Complete this target file, which "assay init target" also writes:',
    draft,
  ];
  return new BuildFailure(
    `discovery could not work out the wiring: ${obstacleInWords(findings)}`,
    details.filter(Boolean).join('\n'),
  );
}

/** Works out how a design is wired and opens it. Nothing is run on a guess that no probe has confirmed. */
export async function openDiscovered(context: VerilogContext): Promise<Session> {
  const findings = await discover(context);
  if (!findings.end) throw await failure(findings, context);
  for (const note of notesOn(findings)) context.options.note(note);
  const session = await openFindings(findings, context);
  const { profile } = findings.isa;
  if (profile === context.isa.profile) return session;

  // The course chooses the profile. A design is not graded against another because it suits that one better.
  const advice = `The design fits the profile ${profile} better than ${context.isa.profile}: give --profile ${profile} if that is meant.`;
  context.options.note(advice);
  return {
    ...session,
    async run(job) {
      const outcome = await session.run(job);
      return { ...outcome, notes: [...(outcome.notes ?? []), advice] };
    },
  };
}
