import type { Extension } from '../../model/extension.js';
import { assembleMcpc } from './assemble.js';
import { FORMATS } from './formats.js';
import { screenText } from './screen.js';

export const mcpc: Extension = {
  assemble: assembleMcpc,
  attach: (machine) => ({ devices: {}, output: () => screenText(machine) }),
  formats: FORMATS,
};
