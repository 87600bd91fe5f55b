import type { Extension } from '../extension.js';

export const atlas: Extension = {};
