import { Command, InvalidArgumentError, Option } from 'commander';

/** A command whose help can end with examples, as can that of its subcommands. */
export class AssayCommand extends Command {
  override createCommand(name?: string): AssayCommand {
    return new AssayCommand(name);
  }

  examples(...commands: string[]): this {
    const lines = commands.map((command) => `  ${command}`);
    return this.addHelpText('after', `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.join('\n')}`);
  }
}

/** Parses the value of an option that counts something. */
export function positiveInteger(text: string): number {
  const value = /^\d[\d_]*$/.test(text) ? Number(text.replaceAll('_', '')) : 0;
  if (value < 1 || !Number.isSafeInteger(value))
    throw new InvalidArgumentError('Give a whole number from 1 up.');
  return value;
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

export function isaOption(): Option {
  return new Option('--isa <isa>', 'an id, or the path of a description');
}
