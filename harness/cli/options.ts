import { InvalidArgumentError, Option } from 'commander';

/** Parses the value of an option that counts something. */
export function positiveInteger(text: string): number {
  const value = /^\d[\d_]*$/.test(text) ? Number(text.replaceAll('_', '')) : 0;
  if (value < 1 || !Number.isSafeInteger(value))
    throw new InvalidArgumentError('Give a whole number from 1 up.');
  return value;
}

/** Parses an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function profileOption(): Option {
  return new Option(
    '--profile <name>',
    'the profile or course year to assemble for; join several with commas',
  );
}

export function jobsOption(): Option {
  return new Option('--jobs <n>', 'how many to run at once (default: one for each core)').argParser(
    positiveInteger,
  );
}

export function sandboxOption(): Option {
  return new Option('--sandbox <mode>', 'isolate the target')
    .choices(['require', 'auto', 'off'])
    .default('auto');
}

export function examples(...commands: string[]): string {
  return `\nExample${commands.length > 1 ? 's' : ''}:\n${commands.map((command) => `  ${command}`).join('\n')}`;
}
