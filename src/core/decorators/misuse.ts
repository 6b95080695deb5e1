import { isClass } from '../../common/is-class';
import { SlicewireError } from '../errors/errors';
import { plain } from '../errors/wording';

// The type checker refuses these mistakes, but SWC, esbuild and tsx run without it.

/** For `@Name` where `@Name()` was meant, which would otherwise do nothing or replace the class. */
export function assertCalled(decorator: string, isUsedBare: boolean): void {
  if (isUsedBare) throw new SlicewireError('INVALID', `@${decorator} needs parentheses. Write @${decorator}().`);
}

/** `member` is a decorator's second argument: a member's name, or the context of a standard decorator. */
export function assertClass(decorator: string, target: unknown, member: unknown): void {
  const context = typeof member === 'object' ? (member as DecoratorContext | null) : undefined;
  const isOnMember = typeof member === 'string' || typeof member === 'symbol' || (context?.kind ?? 'class') !== 'class';
  if (isOnMember) {
    const message = `@${decorator} cannot go on the member ${plain(context?.name ?? member)}. Move it to the class.`;
    throw new SlicewireError('INVALID', message);
  }
  if (isClass(target)) return;
  throw new SlicewireError(
    'INVALID',
    `@${decorator} needs a class. If a decorator below it returns something else, move @${decorator} below that one.`,
  );
}

/** Whether these are the arguments that a compiler gives to the decorator of a parameter or a field. */
export function isDecoratorCall([target, member, index]: readonly unknown[]): boolean {
  if (typeof member === 'object') return member !== null && 'kind' in member;
  return typeof index === 'number'
    ? typeof target === 'function'
    : typeof target === 'object' && typeof member === 'string';
}
