import { Option } from 'commander';

/** Enough for a benchmark of a few hundred million instructions, and still an end to a program that has none. */
export const EXEC_STEPS = 250_000_000;

export function isaOption(): Option {
  return new Option('--isa <isa>', 'an id, or the path of a description');
}

export function outputFormatOption(): Option {
  const text = "binary, readmemh, readmemb, ihex, ihex-words, mif, coe, logisim, or one of the ISA's own";
  return new Option(
    '--format <format>',
    `${text} (default: by the ending of the output, else the ISA's usual)`,
  );
}

export function inputFormatOption(): Option {
  return new Option('--format <format>', 'the format of an image, if its content leaves a doubt');
}

export function padOption(): Option {
  return new Option('--pad', 'fill the image with zeros to the size of the memory');
}

export function memoryOption(): Option {
  return new Option('--memory <name>', 'write the image of this memory (default: the one that holds code)');
}
