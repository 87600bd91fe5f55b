import type { Extension } from '../extension.js';

export const risc64: Extension = {};
