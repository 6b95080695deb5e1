import { types } from 'node:util';
import { isPlain, type Limits } from './limits';
import { chosenItemOf, nestedClassOf } from './nested';
import type { Policy } from './options';
import { planOf, type Field, type Plan } from './plan';
import { addMismatch, type FieldContext, type ParsedObject } from './parsed-object';
import { isBlank } from './scalars';
import { holdsText, type Item } from './shape';
import { transform } from './transform';

const LONGEST_KEY = 100;

/** Fills instances from one input: the declared fields only, each as its type. */
export class Reader {
  constructor(
    private readonly limits: Limits,
    private readonly policy?: Policy,
  ) {}

  read(plan: Plan, input: Record<string, unknown>, prefix: string, depth: number): ParsedObject {
    this.limits.enter(depth);
    const instance = new plan.Class();
    const parsed: ParsedObject = {
      plan,
      instance,
      prefix,
      depth,
      mismatches: undefined,
      sent: undefined,
      children: undefined,
      unknownKeys: undefined,
    };
    // If the input is already an instance, its fields have been renamed and transformed before.
    const isInstance = input instanceof plan.Class;
    let blanks: Map<Field, unknown> | undefined;
    for (const field of plan.fields) {
      if (!field.takesInput) continue;
      const context: FieldContext = { parsed, field, input };
      const key = isInstance ? field.name : field.key;
      let value = Object.hasOwn(input, key) || !isPlain(input) ? input[key] : undefined;
      if (field.transforms.length > 0 && !isInstance) value = this.limits.admit(transform(context, value), depth + 1);
      if (field.keepsBlank !== true && isBlank(value)) {
        if (field.keepsBlank) (blanks ??= new Map()).set(field, value);
        value = undefined;
      }
      if (field.checksRawInput && value !== undefined) (parsed.sent ??= new Map()).set(field, value);
      // A nested object that comes from a default must pass its rules too.
      if (value === undefined && field.item.kind === 'nested') value = instance[field.name];
      if (value !== undefined && value !== null) value = this.#field(context, value);
      if (value !== undefined) instance[field.name] = value;
    }
    if (blanks) keepAllowedBlanks(parsed, blanks);
    if (this.policy?.unknownFields && !isInstance) this.#readUnknown(parsed, input);
    return parsed;
  }

  #readUnknown(parsed: ParsedObject, input: Record<string, unknown>): void {
    const { plan, instance } = parsed;
    const unknown = Object.keys(input).filter(
      (key) => !plan.fields.some((field) => field.takesInput && field.key === key),
    );
    if (this.policy!.unknownFields === 'refuse') return void (parsed.unknownKeys = unknown.map(shorten));
    // An unchecked value must not take the place of a method, or of a field that is excluded or renamed.
    const isTaken = (key: string): boolean =>
      key in plan.Class.prototype || plan.fields.some(({ name }) => name === key);
    for (const key of unknown) if (!isTaken(key)) instance[key] = input[key];
  }

  #field(context: FieldContext, value: unknown): unknown {
    const { collection, item, key } = context.field;
    if (!collection || (collection === 'AsSent' && isOneValue(item, value)))
      return this.#item(context, item, value, key);
    if (collection === 'Map') return this.#map(context, item, value, key);
    const list = this.#list(context, item, toList(value), key, context.parsed.depth);
    return collection === 'Set' ? new Set(list) : list;
  }

  #list(context: FieldContext, item: Item, given: unknown[], path: string, depth: number): unknown[] {
    const holdsLists = item.kind === 'list' || (item.kind === 'scalar' && item.mayBeList && isListOfLists(given));
    const inner = item.kind === 'list' ? item.item : item;
    const list: unknown[] = [];
    for (let index = 0; index < given.length; index++) {
      const value = given[index];
      const at = `${path}.${index}`;
      if (value === null && context.field.keepsNullItems) list.push(null);
      else if (holdsLists) list.push(this.#innerList(context, inner, value, at, depth + 1));
      else if (!isLeftOut(context.field, item, value)) list.push(this.#item(context, item, value, at));
    }
    return list;
  }

  #innerList(context: FieldContext, item: Item, value: unknown, path: string, depth: number): unknown {
    if (!isList(value)) return addMismatch(context, path, value, 'must be an array');
    this.limits.enter(depth);
    return this.#list(context, item, toList(value), path, depth);
  }

  #map(context: FieldContext, item: Item, value: unknown, path: string): unknown {
    const entries = types.isMap(value) ? [...value] : isPlain(value) ? Object.entries(value) : undefined;
    if (!entries) return addMismatch(context, path, value, 'must be an object');
    const map = new Map<unknown, unknown>();
    for (const [key, given] of entries) {
      const at = `${path}.${shorten(String(key))}`;
      if (given === null && context.field.keepsNullItems) map.set(key, null);
      else if (!isLeftOut(context.field, item, given)) map.set(key, this.#item(context, item, given, at));
    }
    return map;
  }

  #item(context: FieldContext, item: Item, value: unknown, path: string): unknown {
    switch (item.kind) {
      case 'any':
        return value;
      case 'scalar':
        return item.scalar.read(value) ?? addMismatch(context, path, value, `must be ${item.scalar.wanted}`);
      case 'list':
        // In a Map, where a query gives `a=1` for a list of one.
        return this.#list(context, item.item, toList(value), path, context.parsed.depth + 1);
      case 'instance':
        return value instanceof item.Class
          ? value
          : addMismatch(context, path, value, `must be an instance of ${item.Class.name}`);
      case 'computed': {
        const chosen = chosenItemOf(context, item.type, value, path);
        return chosen && this.#item(context, chosen, value, path);
      }
      case 'nested':
        return this.#nested(context, item, value, path);
    }
  }

  #nested(context: FieldContext, item: Item & { kind: 'nested' }, value: unknown, path: string): unknown {
    const Class = nestedClassOf(context, item, value, path);
    if (!Class) return undefined;
    const { parsed, field } = context;
    const input = value as Record<string, unknown>;
    const child = this.read(
      planOf(Class, undefined, this.policy?.groups),
      input,
      `${parsed.prefix}${path}.`,
      parsed.depth + 1,
    );
    const { discriminator, keepDiscriminatorProperty } = item.type?.options ?? {};
    if (discriminator) child.unknownKeys &&= child.unknownKeys.filter((key) => key !== discriminator.property);
    if (discriminator && keepDiscriminatorProperty)
      child.instance[discriminator.property] ??= input[discriminator.property];
    const siblings = (parsed.children ??= new Map()).get(field);
    if (siblings) siblings.push(child);
    else parsed.children.set(field, [child]);
    return child.instance;
  }
}

/** Runs once the other fields are read, since a condition may look at them. */
function keepAllowedBlanks({ instance, children }: ParsedObject, blanks: ReadonlyMap<Field, unknown>): void {
  for (const [field, blank] of blanks) {
    if (typeof field.keepsBlank !== 'function' || !field.keepsBlank(instance, blank)) continue;
    instance[field.name] = blank;
    children?.delete(field);
  }
}

function isList(value: unknown): value is unknown[] | Set<unknown> {
  return Array.isArray(value) || types.isSet(value);
}

function toList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return types.isSet(value) ? [...value] : [value];
}

/** A checkbox and its hidden field send a list that is one boolean. */
function isOneValue(item: Item, value: unknown): boolean {
  return !isList(value) || (item.kind === 'scalar' && item.scalar.read(value) !== undefined);
}

function isListOfLists(list: unknown[]): boolean {
  return list.some(isList) && list.every((item) => item === null || isList(item));
}

/** A blank item counts as absent unless the items are text. The field's rules still see it. */
function isLeftOut(field: Field, item: Item, value: unknown): boolean {
  return isBlank(value) && !holdsText(item) && item.kind !== 'list' && !field.needsObject;
}

/** A key is repeated in the path of each error below it, so a long one would multiply the size of the errors. */
function shorten(key: string): string {
  return key.length > LONGEST_KEY ? `${key.slice(0, LONGEST_KEY)}…` : key;
}
