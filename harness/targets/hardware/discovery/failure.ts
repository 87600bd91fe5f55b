import { BuildFailure } from '../../../model/target.js';
import type { VerilogContext } from '../context.js';
import type { Misfit } from '../presets/open.js';
import type { Findings } from './findings.js';
import { obstacleInWords, topInWords } from './notes.js';
import { findBrokenHeader, hintsOnMissingParts } from './standard-parts.js';
import { targetText } from './write.js';

function linesOf(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

/**
 * Why a design was not confirmed, and whose fault that is. It is ours unless something speaks against the design:
 * one that lacks a module or a port that its course asks for, and runs under no wiring either, is the student's.
 */
export async function failureOf(
  findings: Findings,
  misfit: Misfit,
  context: VerilogContext,
): Promise<BuildFailure> {
  const { kind, message = '', details } = findings.obstacle ?? {};
  const misfits = misfit.reasons.map((reason) => `The standard bench does not fit: ${reason}`);
  if (kind === 'unbuilt') return new BuildFailure(message, linesOf(details, ...misfits));
  if (kind === 'stalled') return new BuildFailure(`${topInWords(findings)} cannot run: ${message}`);
  const broken = findings.guess ? undefined : await findBrokenHeader(context);
  if (broken) return broken;
  if (kind === 'no-verilog') return new BuildFailure('the submission holds no Verilog module');

  const obstacle = obstacleInWords(findings);
  const hints = hintsOnMissingParts(context);
  const draft = linesOf(
    details,
    'Complete this target file, which "assay init target" also writes:',
    targetText(findings, context.folder, `${context.folder}/target.yaml`),
  );
  if (misfit.isIncomplete && (kind === 'no-memory' || kind === 'does-not-run')) {
    const lines = linesOf(...misfit.reasons, ...hints, `Discovery stopped: ${obstacle}.`, draft);
    return new BuildFailure('the design does not fit the standard bench, and runs no other way', lines);
  }
  if (kind === 'no-memory' && misfits.length === 0) {
    return new BuildFailure('the design cannot be given a program', linesOf(obstacle, draft));
  }
  const lines = linesOf(...misfits, ...hints, draft);
  return new BuildFailure(`discovery could not work out the wiring: ${obstacle}`, lines, 'assay');
}
