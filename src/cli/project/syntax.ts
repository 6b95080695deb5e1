import type * as Swc from '@swc/core';
import { parse } from './compiler';

export type Spanned = { readonly span: Swc.Span };

/** Searches the syntax tree of a user's file. */
export class Syntax {
  readonly #nodes: Swc.Node[];
  protected readonly at: (position: number) => number;

  constructor(readonly text: string) {
    ({ nodes: this.#nodes, at: this.at } = parse(text));
  }

  all<T extends Swc.Node>(type: T['type']): T[] {
    return this.#nodes.filter((node): node is T => node.type === type);
  }

  textOf({ span }: Spanned): string {
    return this.text.slice(this.at(span.start), this.at(span.end));
  }

  /** The calls of a function or method of that name. */
  callsOf(name: string): Swc.CallExpression[] {
    return this.all<Swc.CallExpression>('CallExpression').filter(
      ({ callee }) => 'span' in callee && this.textOf(callee).split('.').at(-1) === name,
    );
  }

  /** The value of `name: value`. */
  property(object: Swc.ObjectExpression, name: string): Swc.Expression | undefined {
    for (const property of object.properties) {
      if (property.type === 'Identifier' && property.value === name) return property;
      if (property.type === 'KeyValueProperty' && 'value' in property.key && property.key.value === name)
        return property.value;
    }
    return undefined;
  }

  /** The array itself, or the one that a constant of this file holds for this use alone. */
  arrayOf(value: Swc.Expression | undefined): Swc.ArrayExpression | undefined {
    const bare = withoutAssertions(value);
    const array = bare?.type === 'Identifier' ? this.#valueOf(this.textOf(bare)) : bare;
    return array?.type === 'ArrayExpression' ? array : undefined;
  }

  /** The name that a parameter, a variable or a class declares, without its type. */
  nameOf({ span, value }: Swc.Identifier): string {
    const start = this.at(span.start);
    return this.text.slice(start, start + value.length);
  }

  /** The local name under which this file imports an export of another, if it does. */
  importedAs(name: string, from: string): string | undefined {
    const withoutExtension = (path: string): string => path.replace(/\.[cm]?[jt]s$/, '');
    const specifier = this.all<Swc.ImportDeclaration>('ImportDeclaration')
      .filter(({ typeOnly }) => !typeOnly)
      .filter(({ source }) => withoutExtension(this.textOf(source).slice(1, -1)) === withoutExtension(from))
      .flatMap(({ specifiers }) => specifiers.filter((each) => each.type === 'ImportSpecifier'))
      .find(({ imported, local, isTypeOnly }) => !isTypeOnly && this.textOf(imported ?? local) === name);
    return specifier && this.textOf(specifier.local);
  }

  /** How many times the code has that name. */
  countOf(name: string): number {
    return this.all<Swc.Identifier>('Identifier').filter((each) => this.nameOf(each) === name).length;
  }

  #valueOf(name: string): Swc.Expression | undefined {
    // If the constant is used twice, an item added for one use would also reach the other.
    if (this.countOf(name) - this.#countAsKey(name) > 2) return undefined;
    const declarators = this.all<Swc.VariableDeclarator>('VariableDeclarator');
    return withoutAssertions(declarators.find(({ id }) => id.type === 'Identifier' && this.nameOf(id) === name)?.init);
  }

  #countAsKey(name: string): number {
    const keys = this.all<Swc.KeyValueProperty>('KeyValueProperty').map(({ key }) => key);
    return keys.filter((key) => key.type === 'Identifier' && this.nameOf(key) === name).length;
  }
}

function withoutAssertions(value: Swc.Expression | undefined): Swc.Expression | undefined {
  const isWrapped =
    value?.type === 'TsAsExpression' || value?.type === 'TsConstAssertion' || value?.type === 'TsSatisfiesExpression';
  return isWrapped ? withoutAssertions(value.expression) : value;
}
