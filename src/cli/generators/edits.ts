import type * as Swc from '@swc/core';
import { SourceEditor, type Callback } from './source-editor';

/** Gives a file's new text, or `undefined` if the file has a shape that cannot be edited safely. */
export type Edit = (source: SourceEditor) => string | undefined;

/** Adds to a list among an object's properties, unless the item is there. */
function addToList(
  source: SourceEditor,
  object: Swc.ObjectExpression | undefined,
  option: string,
  item: string,
): string | undefined {
  if (!object) return undefined;
  const value = source.property(object, option);
  const hasSpread = object.properties.some(({ type }) => type === 'SpreadElement');
  // A spread may hold the list, which a new property would replace.
  if (!value) return hasSpread ? undefined : source.append(object, `${option}: [${item}]`);
  const list = source.arrayOf(value);
  const isThere = list?.elements.some(
    (each) => each && 'span' in each.expression && source.textOf(each.expression) === item,
  );
  return isThere ? source.text : list && source.append(list, item);
}

function moduleOptions(source: SourceEditor, module: string): Swc.ObjectExpression | undefined {
  const classes = [
    ...source.all<Swc.ClassDeclaration>('ClassDeclaration'),
    ...source.all<Swc.ClassExpression>('ClassExpression'),
  ];
  const decorators =
    classes.find(({ identifier }) => identifier && source.textOf(identifier) === module)?.decorators ?? [];
  const call = source.callsOf('Module').find((each) => decorators.some(({ expression }) => expression === each));
  const options = call?.arguments[0]?.expression;
  return options?.type === 'ObjectExpression' ? options : undefined;
}

export function addSlice(module: string, slice: string): Edit {
  return (source) => addToList(source, moduleOptions(source, module), 'slices', slice);
}

/** Adds a key to those that the module imports from its parent, if it has such a list. */
export function importFromParent(module: string, key: string): Edit {
  return (source) => {
    const options = moduleOptions(source, module);
    const imports = options && source.arrayOf(source.property(options, 'imports'));
    const isFromParent = (item: Swc.Expression | undefined): item is Swc.ObjectExpression =>
      item?.type === 'ObjectExpression' &&
      Object(source.property(item, 'from')).value === 'parent' &&
      !source.property(item, 'as') &&
      source.arrayOf(source.property(item, 'keys')) !== undefined;
    const existing = imports?.elements.map((each) => each?.expression).findLast(isFromParent);
    if (existing) return addToList(source, existing, 'keys', `'${key}'`);
    return addToList(source, options, 'imports', `{ from: 'parent', keys: ['${key}'] }`);
  };
}

/** The object that has `entities` or `migrations`: the one in the module's own options, else the file's only one. */
export function databaseOptions(source: SourceEditor, module: string): Swc.ObjectExpression | undefined {
  const holds = ({ span: outer }: Swc.ObjectExpression, { span: inner }: Swc.ObjectExpression): boolean =>
    outer.start < inner.start && inner.end < outer.end;
  const objects = source
    .all<Swc.ObjectExpression>('ObjectExpression')
    .filter((object) => source.property(object, 'entities') ?? source.property(object, 'migrations'));
  // Nested objects are the options of other gateways.
  const outermost = objects.filter((object) => !objects.some((other) => holds(other, object)));
  const options = moduleOptions(source, module);
  const own = outermost.filter((object) => options && holds(options, object));
  const found = own.length > 0 ? own : outermost;
  return found.length === 1 ? found[0] : undefined;
}

export function addToDatabase(module: string, option: string, item: string): Edit {
  return (source) => addToList(source, databaseOptions(source, module), option, item);
}

function blockOf(call: Swc.CallExpression | undefined): Callback | undefined {
  const last = call?.arguments.at(-1)?.expression;
  return last?.type === 'ArrowFunctionExpression' || last?.type === 'FunctionExpression' ? last : undefined;
}

/** `call` is such as `get('/books', 'books.index')`. It goes in the slice's block, or with none at the top. */
export function addRoute(call: string, slice?: string): Edit {
  return (source) => {
    const isOfSlice = ({ arguments: [name] }: Swc.CallExpression): boolean =>
      name?.expression.type === 'StringLiteral' && source.textOf(name.expression).slice(1, -1) === slice;
    const owners = slice === undefined ? source.callsOf('defineRoutes') : source.callsOf('slice').filter(isOfSlice);
    const [owner] = owners;
    if (!owner || (slice === undefined && owners.length > 1)) return undefined;
    const block = blockOf(owner);
    if (!block) {
      const hasNone = slice !== undefined && owner.arguments.length === 2;
      return hasNone ? addRoute(call, slice)(new SourceEditor(source.appendArgument(owner, '(r) => {}'))) : undefined;
    }
    const [first] = block.params;
    const builder = first?.type === 'Parameter' ? first.pat : first;
    if (builder?.type !== 'Identifier') return undefined;
    return source.appendStatement(block, `${source.nameOf(builder)}.${call};`);
  };
}
