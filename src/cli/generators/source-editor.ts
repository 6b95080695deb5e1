import type * as Swc from '@swc/core';
import { Syntax, type Spanned } from '../project/syntax';

export type Callback = Swc.ArrowFunctionExpression | Swc.FunctionExpression;

/** Edits a user's file. Each edit returns a new text that only adds to the old one. */
export class SourceEditor extends Syntax {
  /** Adds an item to an array, or a property to an object. */
  append(list: Swc.ArrayExpression | Swc.ObjectExpression, item: string): string {
    const isObject = list.type === 'ObjectExpression';
    const last = isObject
      ? endOfProperty(list.properties.at(-1))
      : (list.elements.at(-1)?.expression as Spanned | undefined);
    const close = this.at(list.span.end) - 1;
    if (!last && !this.#standsAlone(close)) return this.#insert(close, isObject ? ` ${item} ` : item);
    if (!last) return this.#lineBefore(close, `${item},`);
    const end = this.at(last.span.end);
    if (!this.#standsAlone(close)) return this.#insert(end, `, ${item}`);
    const tail = this.text.slice(end, close).replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
    const hasComma = tail.includes(',');
    const text = this.#lineBefore(close, hasComma ? `${item},` : item, this.#indentAt(end));
    return hasComma ? text : `${text.slice(0, end)},${text.slice(end)}`;
  }

  /** Adds a statement at the end of a function, or before its `return`. */
  appendStatement({ body }: Callback, statement: string): string {
    const { span } = body as Spanned;
    const [start, end] = [this.at(span.start), this.at(span.end)];
    const indent = this.#indentAt(start);
    const line = `${this.#newline}${indent}${this.#step}`;
    const ending = `${line}${statement}${this.#newline}${indent}`;
    if (!body || !('stmts' in body)) {
      const block = `{${line}${this.text.slice(start, end)};${ending}}`;
      return this.text.slice(0, start) + block + this.text.slice(end);
    }
    const last = body.stmts.at(-1);
    const lastStart = last ? this.at(last.span.start) : start;
    const hasOwnLine = last !== undefined && this.#standsAlone(lastStart);
    const lastIndent = hasOwnLine ? this.#indentAt(lastStart) : undefined;
    if (last?.type === 'ReturnStatement')
      return hasOwnLine ? this.#lineBefore(lastStart, statement, lastIndent) : this.#insert(lastStart, `${statement} `);
    if (this.#standsAlone(end - 1)) return this.#lineBefore(end - 1, statement, lastIndent);
    return this.text.slice(0, end - 1).trimEnd() + ending + this.text.slice(end - 1);
  }

  appendArgument(call: Swc.CallExpression, argument: string): string {
    return this.#insert(this.at((call.arguments.at(-1)!.expression as Spanned).span.end), `, ${argument}`);
  }

  /** After the last import. `specifier` is such as `Book` or `App as App2`. */
  addImport(specifier: string, from: string): string {
    const statement = `import { ${specifier} } from '${from}';`;
    const last = this.all<Swc.ImportDeclaration>('ImportDeclaration').at(-1);
    if (!last) return this.#insert(this.text.startsWith('\ufeff') ? 1 : 0, statement + this.#newline);
    const end = this.at(last.span.end);
    const [comments] = /^([ \t]*\/\*[^]*?\*\/)*[ \t]*(\/\/.*)?/.exec(this.text.slice(end))!;
    return this.#insert(end + comments.length, this.#newline + statement);
  }

  get #newline(): string {
    return this.text.includes('\r\n') ? '\r\n' : '\n';
  }

  get #step(): string {
    return /^(\t| {2,})(?=[^\s*])/m.exec(this.text)?.[1] ?? '  ';
  }

  #lineStart(index: number): number {
    return this.text.lastIndexOf('\n', index - 1) + 1;
  }

  #indentAt(index: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.#lineStart(index)))![0];
  }

  #standsAlone(index: number): boolean {
    return this.text.slice(this.#lineStart(index), index).trim() === '';
  }

  #lineBefore(index: number, line: string, indent = this.#indentAt(index) + this.#step): string {
    return this.#insert(this.#lineStart(index), indent + line + this.#newline);
  }

  #insert(index: number, addition: string): string {
    return this.text.slice(0, index) + addition + this.text.slice(index);
  }
}

function endOfProperty(property: Swc.ObjectExpression['properties'][number] | undefined): Spanned | undefined {
  if (property?.type === 'KeyValueProperty') return property.value as Spanned;
  return (property?.type === 'SpreadElement' ? property.arguments : property) as Spanned | undefined;
}
