#!/usr/bin/env node
import { runCommandLine } from './command-line.js';

// A reader such as `head` may leave before we have finished, which is no fault of anyone's.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

await runCommandLine(process.argv.slice(2));
