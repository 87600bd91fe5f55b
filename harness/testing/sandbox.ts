import { openSandbox } from '../system/processes/sandbox.js';

/**
 * Whether a test under this `--sandbox` mode must find its children confined.
 * CI on Linux must have a sandbox. There the answer is yes even if it has none, so that such tests fail.
 */
export async function expectsSandbox(mode = 'auto'): Promise<boolean> {
  if (mode === 'off') return false;
  if (process.env.CI === 'true' && process.platform === 'linux') return true;
  return (await openSandbox('auto')).active;
}
