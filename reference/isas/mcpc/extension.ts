import type { Extension } from '../extension.js';

export const mcpc: Extension = {};
