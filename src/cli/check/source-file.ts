import type * as Swc from '@swc/core';
import { Syntax, type Spanned } from '../project/syntax';

export type ClassNode = Swc.ClassDeclaration | Swc.ClassExpression;

/** One of the app's TypeScript files, parsed. */
export class SourceFile extends Syntax {
  readonly classes: readonly ClassSource[];

  constructor(
    readonly path: string,
    text: string,
  ) {
    super(text);
    const nodes = [...this.all<ClassNode>('ClassDeclaration'), ...this.all<ClassNode>('ClassExpression')];
    this.classes = nodes.map((node) => new ClassSource(this, node));
  }

  lineOf({ span }: Spanned): number {
    return this.text.slice(0, this.at(span.start)).split('\n').length;
  }

  /** The innermost class that a node is written in. */
  classAround(node: Spanned): ClassSource | undefined {
    const around = this.classes.filter((each) => contains(each.node, node));
    return around.find((each) => around.every((other) => contains(other.node, each.node)));
  }

  /** The import that gives the file this name. */
  importOf(name: string): { from: string; imported: string; isTypeOnly: boolean } | undefined {
    for (const { specifiers, source, typeOnly } of this.all<Swc.ImportDeclaration>('ImportDeclaration')) {
      const specifier = specifiers.find(({ local }) => this.nameOf(local) === name);
      if (!specifier) continue;
      const named = specifier.type === 'ImportSpecifier' ? specifier : undefined;
      const imported = named ? this.textOf(named.imported ?? named.local) : '*';
      return { from: source.value, imported, isTypeOnly: typeOnly || Boolean(named?.isTypeOnly) };
    }
    return undefined;
  }
}

/** A class as it is written. */
export class ClassSource {
  /** Undefined for an anonymous class. */
  readonly name: string | undefined;
  readonly constructorNode: Swc.Constructor | undefined;

  constructor(
    readonly file: SourceFile,
    readonly node: ClassNode,
  ) {
    this.name = node.identifier ? file.nameOf(node.identifier) : undefined;
    // An overload has no body.
    this.constructorNode = node.body.find(
      (each): each is Swc.Constructor => each.type === 'Constructor' && !!each.body,
    );
  }

  get line(): number {
    return this.file.lineOf(this.node.identifier ?? this.node);
  }

  /** The nodes of a type that are written in a part of this class, and not in a class within it. */
  find<T extends Swc.Node & Spanned>(type: T['type'], part: Spanned): T[] {
    return this.file.all<T>(type).filter((node) => contains(part, node) && this.file.classAround(node) === this);
  }

  /** The methods, accessors and fields of its instances. */
  get members(): Member[] {
    return this.node.body.flatMap((node) => {
      if (!('isStatic' in node) || !('key' in node) || node.isStatic) return [];
      const name = this.file.textOf(node.key);
      return { name, node, isPublic: !name.startsWith('#') && (node.accessibility ?? 'public') === 'public' };
    });
  }
}

export interface Member {
  readonly name: string;
  readonly node: Swc.ClassMethod | Swc.PrivateMethod | Swc.ClassProperty | Swc.PrivateProperty;
  readonly isPublic: boolean;
}

export function contains({ span: outer }: Spanned, { span: inner }: Spanned): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
