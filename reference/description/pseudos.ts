import type { DocumentNode } from '../documents/node.js';
import type { ExpansionStep, Pseudo, TemplatePart } from '../model/isa.js';
import { refuse } from '../text/problems.js';
import type { Source } from '../text/source.js';
import type { Constants } from './constants.js';
import type { FormReader } from './operands.js';
import { entryName } from './syntax.js';

const ACTIONS = ['emit', 'error', 'warning'] as const;

function readTemplate(node: DocumentNode, operands: string[], constants: Constants): TemplatePart[] {
  const whole = node.source();
  let offset = 0;
  return node.text.split(/(\{[^{}]*\})/).map((piece, index): TemplatePart => {
    const before = node.text.slice(0, offset).split('\n');
    offset += piece.length;
    if (index % 2 === 0) return piece;
    const text = piece.slice(1, -1);
    if (operands.includes(text.trim())) return { operand: operands.indexOf(text.trim()) };
    const locate: Source['locate'] = (_line, column) =>
      whole.locate(before.length, (before.at(-1)?.length ?? 0) + 1 + column);
    return { value: constants.formula({ file: whole.file, text, locate }, [...operands, 'pc']) };
  });
}

function readSteps(node: DocumentNode, operands: string[], constants: Constants): ExpansionStep[] {
  const step = (action: ExpansionStep['action'], text: DocumentNode): ExpansionStep => {
    const when = node.get('when');
    return {
      when: when && constants.formula(when.source(), [...operands, 'pc']),
      action,
      template: readTemplate(text, operands, constants),
      text: text.text.trim(),
    };
  };
  if (node.kind === 'scalar') return [step('emit', node)];
  const steps = ACTIONS.flatMap((action) => node.itemsOf(action).map((text) => step(action, text)));
  return steps.length > 0 ? steps : refuse(node.location, 'a step needs "emit", "error" or "warning"');
}

export function readPseudo(node: DocumentNode, forms: FormReader, constants: Constants): Pseudo {
  const form = forms.read(node, true);
  const operands = form.operands.map(({ name }) => name);
  const steps = node.get('error') ? [node] : node.need('expand').items();
  return {
    ...form,
    name: entryName(node),
    steps: steps.flatMap((step) => readSteps(step, operands, constants)),
  };
}
