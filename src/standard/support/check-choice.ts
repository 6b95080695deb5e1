import { SlicewireError } from '../../index';

export function checkChoice(owner: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new SlicewireError('INVALID', `${owner} is '${String(value)}'. Use one of ${choices.join(', ')}.`);
}
