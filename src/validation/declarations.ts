import type { ExposeOptions, TransformMetadata, TypeMetadata } from 'class-transformer';
import { constructorsOf, type Class } from '../index';
import { libraries, type RuleMetadata } from './libraries';
import { lineageOf } from './lineage';

/** What the decorators of both libraries say of one property, inherited ones included. */
export interface Declaration {
  rules: RuleMetadata[];
  transforms: TransformMetadata['transformFn'][];
  type?: TypeMetadata;
  expose?: ExposeOptions;
  /** Whether the input may not set it. */
  excluded?: boolean;
}

export function declarationsOf(Class: Class, alsoDeclared: readonly string[] = []): Map<string, Declaration> {
  const { transforms: storage } = libraries();
  const declarations = new Map<string, Declaration>();
  const declare = (name: string): Declaration =>
    declarations.get(name) ?? declarations.set(name, { rules: [], transforms: [] }).get(name)!;
  const excluded = new Set<string>();
  let exposedOnly = false;

  alsoDeclared.forEach(declare);
  for (const target of lineageOf(Class).flatMap(constructorsOf)) {
    addRules(target, declare);
    for (const [name, type] of storage._typeMetadatas.get(target) ?? []) declare(name!).type = type;
    for (const [name, transforms] of storage._transformMetadatas.get(target) ?? []) {
      for (const { options, transformFn } of transforms.toReversed()) {
        if (concernsInput(options) && !options.groups?.length) declare(name!).transforms.push(transformFn);
      }
    }
    for (const [name, { options }] of storage._excludeMetadatas.get(target) ?? []) {
      if (name === undefined) exposedOnly = true;
      else if (concernsInput(options)) excluded.add(name);
    }
    for (const [name, { options }] of storage._exposeMetadatas.get(target) ?? []) {
      if (name === undefined) exposedOnly = false;
      else if (options.groups?.length) excluded.add(name);
      else if (concernsInput(options)) declare(name).expose = options;
    }
  }
  for (const [name, declaration] of declarations) {
    declaration.excluded = excluded.has(name) || (exposedOnly && !declaration.expose);
  }
  return declarations;
}

/** As in class-validator, a subclass's rules for a property replace the inherited ones of the same kind. */
function addRules(target: Class, declare: (name: string) => Declaration): void {
  const visible = libraries().rules.getTargetValidationMetadatas(target, '', false, false);
  for (const rule of visible.filter((rule) => rule.target === target)) {
    const declaration = declare(rule.propertyName);
    declaration.rules = [...declaration.rules.filter((old) => old.target === target || old.type !== rule.type), rule];
  }
}

function concernsInput(options: { toClassOnly?: boolean; toPlainOnly?: boolean }): boolean {
  return !options.toPlainOnly || options.toClassOnly === true;
}
