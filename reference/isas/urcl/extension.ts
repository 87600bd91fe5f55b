import type { Extension } from '../extension.js';

export const urcl: Extension = {};
