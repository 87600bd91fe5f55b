import { refuse } from '../../../reference/text/problems.js';
import { commandTarget } from '../../programs/command/target.js';
import { processTarget } from '../../programs/process/target.js';
import { kindOf } from '../../programs/workspace/needs.js';
import { loadTarget } from '../../targets/load.js';
import type { Target } from '../../targets/target.js';
import { verilogFileTarget, verilogFolderTarget } from '../../verilog/target.js';
import { readDocument } from '../contents/suite.js';

const KINDS = { verilog: verilogFileTarget, process: processTarget, command: commandTarget };

/** A submission as the course's target file runs it, or as a folder of Verilog if there is none. */
export async function submissionTarget(file: string | undefined, submission: string): Promise<Target> {
  if (file === undefined) return verilogFolderTarget(submission);
  if (kindOf(file) !== 'file' || /\.zip$/i.test(file)) refuse(undefined, `${file} is no target file`);
  const { profile } = await loadTarget(file);
  const root = readDocument(file);
  const kind = root.need('kind').text as keyof typeof KINDS;
  return { ...KINDS[kind](root, file, submission), profile };
}
