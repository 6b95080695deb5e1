import type { Spanned } from '../project/syntax';
import type { ConstructorParameter } from './injected-calls';
import type { Sources } from './sources';

/** Says why a decorated class has recorded no dependency for a parameter, and what to do. */
export function explainType({ file, owner, type, hasInject }: ConstructorParameter, sources: Sources): string {
  if (hasInject && !type) return 'Its @Inject names no token. Give it a key, a symbol or a class.';
  if (!type) return 'It has no type and no @Inject(token). Add one of them.';
  const text = file.textOf(type).replace(/\s+/g, ' ');
  const fix = hasInject ? 'Give its @Inject a token that is defined by then.' : 'Add @Inject(token) to it.';
  if (type.type === 'TsUnionType') return `Its type, ${text}, is a union, which names no one class. ${fix}`;
  if (type.type !== 'TsTypeReference') return `Its type, ${text}, is not a class. ${fix}`;

  const name = file.textOf(type.typeName as Spanned);
  const source = file.importOf(name.split('.')[0]!);
  const exported = source && source.imported !== '*' ? source.imported : name.split('.').at(-1)!;
  const isOwnClass = file.classes.some((each) => each.name === name);
  const isClass = isOwnClass || (source !== undefined && sources.classesNamed(exported).length > 0);

  if (source?.isTypeOnly && (isClass || !source.from.startsWith('.')))
    return `${name} is imported as a type only, so nothing of it is left at run time. If it is a class, remove "type" from the import. Otherwise add @Inject(token).`;
  if (!source && !isOwnClass && name in globalThis)
    return `${name} is built into JavaScript, and is not injected by its type. ${fix}`;
  if (owner.node.body.filter((each) => each.type === 'Constructor').length > 1)
    return `The constructor has overloads, and SWC records the types of the first alone. ${fix}`;
  if (isClass && !sources.recordsTypes)
    return "The compiler records no parameter's type. Turn on experimentalDecorators and emitDecoratorMetadata in tsconfig.json, or inject a field.";
  return `Its type, ${text}, is not a class, so nothing of it is left at run time. ${fix}`;
}
