import type * as Swc from '@swc/core';
import type { Class, GraphDescription, Slice } from '../../index';
import { Operation } from '../../operations/index';
import type { Spanned } from '../project/syntax';
import { TRANSACTION, slicesToImport } from '../wiring/imports';
import type { Report } from './report';
import type { ClassSource, Member } from './source-file';
import { lineageOf, type Registration, type Sources } from './sources';

/** A class member, with the position of its class among the operation's base classes. */
interface Inherited extends Member {
  readonly source: ClassSource;
  readonly depth: number;
}

interface Use {
  readonly source: ClassSource;
  readonly line: number;
}

/** The operations that open a transaction in a slice that does not see the database's. */
export function unseenTransactions(sources: Sources, graph: GraphDescription): Report[] {
  const suspects = sources.registrations.filter(
    ({ Class, slice }) => Class.prototype instanceof Operation && !slice.has(TRANSACTION),
  );
  return suspects.flatMap((operation) => {
    if (hasAnotherTransaction(operation.Class, sources)) return [];
    const members = membersOf(operation.Class, sources);
    const offered = members.filter((member) => member.isPublic && member === lookUp(members, member.name, 0));
    // A base class may have transactional methods that this subclass never calls.
    const sure = findUse(
      members,
      offered.filter(({ name, depth }) => depth === 0 || name === 'call'),
    );
    const use = sure ?? findUse(members, offered);
    return use ? report(sure ? 'problem' : 'warning', operation, use, sources, graph) : [];
  });
}

/** Whether `transaction` is redefined where the source shows no member: by a parameter, or by a base from a package. */
function hasAnotherTransaction(Class: Class, sources: Sources): boolean {
  const levels = lineageOf(Class).filter(({ prototype }) => prototype instanceof Operation);
  return levels.some((Level) => {
    const source = sources.of(Level);
    if (!source) return Object.hasOwn(Level.prototype, 'transaction');
    const fields = (source.constructorNode?.params ?? []).flatMap((each) => ('param' in each ? each.param : []));
    return fields.some((field) =>
      /^transaction\b/.test(source.file.textOf('left' in field ? (field.left as Spanned) : field)),
    );
  });
}

function membersOf(Class: Class, sources: Sources): Inherited[] {
  return lineageOf(Class).flatMap((Level, depth) => {
    const source = Level.prototype instanceof Operation ? sources.of(Level) : undefined;
    return source?.members.map((member) => ({ ...member, source, depth })) ?? [];
  });
}

/** The last of a class's members with that name, since overloads come first. */
function lookUp(members: readonly Inherited[], name: string, from: number): Inherited | undefined {
  const named = members.filter((member) => member.name === name && member.depth >= from);
  return named.findLast(({ depth }) => depth === named[0]!.depth);
}

/** Follows `this.x` and `super.x` from some members until one reaches the `transaction` of `Operation` itself. */
function findUse(members: readonly Inherited[], entries: readonly Inherited[]): Use | undefined {
  const reached = new Set(entries);
  // The set grows as it is read.
  for (const { source, node, depth } of reached) {
    const ofThis = source.find<Swc.MemberExpression>('MemberExpression', node);
    const ofSuper = source.find<Swc.SuperPropExpression>('SuperPropExpression', node);
    for (const access of [...ofThis.filter(({ object }) => object.type === 'ThisExpression'), ...ofSuper]) {
      const name = source.file.textOf(access.property);
      const from = access.type === 'SuperPropExpression' ? depth + 1 : name.startsWith('#') ? depth : 0;
      const member = lookUp(members, name, from);
      if (member) reached.add(member);
      else if (name === 'transaction') return { source, line: source.file.lineOf(access) };
    }
  }
  return undefined;
}

function report(
  severity: Report['severity'],
  { Class, slice }: Registration,
  { source, line }: Use,
  sources: Sources,
  graph: GraphDescription,
): Report {
  const through = source === sources.of(Class) ? '' : ` through ${source.name ?? 'its base'}`;
  const cause = `${Class.name} opens a transaction${through}, but slice '${slice.name}' does not see '${TRANSACTION}'.`;
  const message = [cause, ...fixesFor(slice, graph)].join('\n');
  return { severity, code: 'NO_DATABASE', file: source.file.path, line, message };
}

function fixesFor(slice: Slice, { slices }: GraphDescription): string[] {
  const moduleOf = (each: Slice): string => slices.find(({ name }) => name === each.name)!.module;
  const importers = slicesToImport(slice, TRANSACTION);
  if (!importers) return [`Use this.steps in its place, or add database() to the providers of ${moduleOf(slice)}.`];
  return importers.map((each) => `Add to ${moduleOf(each)}: imports: [{ from: 'parent', keys: ['${TRANSACTION}'] }]`);
}
