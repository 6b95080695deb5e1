import { isClass } from '../../common/is-class';
import { nestModuleListsOf } from '../classes/nest-metadata';
import type { AdaptedModule } from '../decorators/adapter';
import type { DynamicModule, ModuleOptions } from '../decorators/entries';
import { isGlobal, markAsUsed, moduleOptionsOf } from '../decorators/module';
import { describeIncompatibleCopy } from '../errors/copies';
import { SlicewireError } from '../errors/errors';
import { didYouMean } from '../errors/suggestions';
import { lines, list, plain, quote } from '../errors/wording';
import { dereference, type Class } from '../tokens/tokens';
import { lowerFirstWord } from './slice-names';
import { SliceNode } from './slice-node';

export type Replacements = Iterable<readonly [Class, Class | DynamicModule]>;

const LISTS = ['providers', 'controllers', 'imports', 'exports', 'slices', 'shared'];
const OPTIONS = [...LISTS, 'name', 'scan', 'module', 'global', 'adapter'];
const NEST_MODULE_FIX =
  "Pass the app's root through fromNest() of 'slicewire/nest'. If it was meant as ours, import Module from 'slicewire'.";

/** Turns the modules that a root reaches into a tree of slices, one per module. */
export class ModuleTree {
  readonly slices: SliceNode[] = [];
  readonly root: SliceNode;
  readonly #byIdentity = new Map<object, SliceNode>();
  /** What adapters have said to read in the place of other frameworks' modules. */
  readonly #adapted = new Map<unknown, AdaptedModule>();
  readonly #replacements: Map<Class, Class | DynamicModule>;

  constructor(root: unknown, replacements: Replacements = []) {
    this.#replacements = new Map(replacements);
    assertModule(root);
    this.root = this.#create(root, 'app');
  }

  /** The slice of a module that `from` lists, made when it is first met. */
  sliceOf(reference: unknown, from: SliceNode, place: string): SliceNode | undefined {
    const module = this.#adapted.get(reference)?.reference ?? dereference(reference);
    const known = this.#byIdentity.get(module as object);
    if (known || this.#adapted.has(module) || isModule(module))
      return known ?? this.#create(module as Class | DynamicModule);
    from.reject(place, isDynamic(module) ? module.module : module, moduleFix(module));
    return undefined;
  }

  adoptChildren(parent: SliceNode): void {
    for (const reference of parent.declared('slices')) {
      const child = this.sliceOf(reference, parent, 'slices');
      if (!child || child.parent === parent) continue;
      if (child.parent) {
        const summary = `${child.title} is in the slices of both ${child.parent.title} and ${parent.title}.`;
        const fix = 'A slice has one parent. Keep it in one list, and let the other module import it.';
        parent.faults.push({ code: 'DUPLICATE', slice: parent, summary, fix });
      } else if (child === this.root || child === parent || parent.ancestors().includes(child)) {
        const summary = `${child.title} would be a slice inside itself.`;
        parent.faults.push({
          code: 'CYCLE',
          slice: parent,
          summary,
          fix: `Remove it from the slices of ${parent.title}.`,
        });
      } else {
        parent.adopt(child);
      }
    }
  }

  /** A module reached only through `imports` is a child of the app. */
  adoptOrphans(): void {
    for (const slice of this.slices) {
      if (!slice.parent && slice !== this.root) this.root.adopt(slice);
    }
  }

  unusedReplacements(): Class[] {
    for (const module of this.#replacements.values()) if (!this.#adapted.has(module)) assertModule(module);
    return [...this.#replacements.keys()].filter((module) => !this.slices.some((slice) => slice.module === module));
  }

  #create(reference: Class | DynamicModule, defaultName?: string): SliceNode {
    if (isDynamic(reference)) {
      for (const [each, adapted] of reference.adapter?.(reference, this.#replacements) ?? [])
        this.#adapted.set(each, adapted);
    }
    const given = this.#adapted.get(reference) ?? reference;
    const module = classOf(given);
    const replacement = this.#replacements.get(module);
    const adapted = this.#adapted.get(replacement ?? reference);
    const source = adapted ?? replacement ?? given;
    if (replacement && !adapted) assertModule(replacement);
    const name =
      declarationsOf(given).findLast((options) => options.name !== undefined)?.name ??
      defaultName ??
      lowerFirstWord(module.name.replace(/(?<=.)(Module|Slice)$/, ''));
    const global = declaresGlobal(given) || declaresGlobal(source);
    const slice = new SliceNode(name, reference, module, declarationsOf(source), global, classOf(source), adapted);
    if (!adapted) for (const options of slice.declarations) rejectBadOptions(slice, options);
    if (!adapted && !replacement) warnOfNestLists(slice);
    markAsUsed(module);
    markAsUsed(classOf(source));
    this.#byIdentity.set(reference, slice);
    this.slices.push(slice);
    return slice;
  }
}

export function isDynamic(value: unknown): value is DynamicModule {
  return typeof value === 'object' && value !== null && 'module' in value;
}

export function isModule(value: unknown): boolean {
  return isDynamic(value) ? isClass(value.module) : isClass(value) && moduleOptionsOf(value) !== undefined;
}

function assertModule(value: unknown): asserts value is Class | DynamicModule {
  if (!isModule(value)) throw new SlicewireError('INVALID', `${quote(value)} is not a module. ${moduleFix(value)}`);
}

function moduleFix(value: unknown): string {
  if (!isClass(value)) return 'Give a @Module class or a dynamic module, { module, providers, exports }.';
  if (nestModuleListsOf(value).length > 0) return `It is a Nest module. ${NEST_MODULE_FIX}`;
  const fix = `Add @Module({ … }) to ${plain(value)}, or list it in providers if it is a component.`;
  return lines(fix, describeIncompatibleCopy());
}

function classOf(reference: Class | DynamicModule): Class {
  return isDynamic(reference) ? reference.module : reference;
}

function declarationsOf(reference: Class | DynamicModule): ModuleOptions[] {
  const options = moduleOptionsOf(classOf(reference)) ?? {};
  return isDynamic(reference) ? [options, reference] : [options];
}

function declaresGlobal(reference: Class | DynamicModule): boolean {
  return (isDynamic(reference) ? reference.global : undefined) ?? isGlobal(classOf(reference));
}

function rejectBadOptions(slice: SliceNode, options: ModuleOptions): void {
  for (const [option, value] of Object.entries(options)) {
    if (!OPTIONS.includes(option)) {
      slice.reject('its options', option, `There is no such option.${didYouMean(option, OPTIONS)}`);
    } else if (LISTS.includes(option) && value !== undefined && !Array.isArray(value)) {
      slice.reject(`place of its list of ${option}`, value, `Write ${option}: [ … ].`);
    }
  }
}

/** A dynamic module needs no `@Module`, so one of Nest's is taken, but without what its decorator lists. */
function warnOfNestLists(slice: SliceNode): void {
  if (moduleOptionsOf(slice.module)) return;
  const lost = nestModuleListsOf(slice.module);
  if (lost.length === 0) return;
  const summary = `${slice.title} is a Nest module, so the ${list(lost)} in its @Module are not read.`;
  slice.warnings.push({ code: 'IGNORED', slice, summary, fix: NEST_MODULE_FIX });
}
