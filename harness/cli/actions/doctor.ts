import { alignColumns } from '../../../reports/text/table.js';
import { printLines } from '../console.js';
import { examineMachine } from '../doctor/examine.js';

export async function doctor(): Promise<void> {
  const findings = await examineMachine();
  const rows = findings.map(({ name, state, purpose, path = '' }) => [name, state, purpose, path]);
  const advice = findings.flatMap(({ name, remedy }) => (remedy ? [`${name}: ${remedy}`] : []));
  printLines([...alignColumns(rows), '', ...(advice.length > 0 ? advice : ['Nothing is missing.'])]);
}
