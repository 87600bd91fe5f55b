import { BuildFailure, type Session } from '../../targets/target.js';
import type { VerilogContext } from '../context.js';

export async function openDiscovered(context: VerilogContext): Promise<Session> {
  throw new BuildFailure(`${context.name} fits no standard bench`, 'Describe its wiring in a target file.');
}
