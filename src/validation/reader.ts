import { types } from 'node:util';
import { isPlain, type Limits } from './limits';
import { chosenItemOf, nestedClassOf } from './nested';
import { planOf, type Field, type Plan } from './plan';
import { misread, type Place, type Reading } from './reading';
import { isBlank } from './scalars';
import { holdsText, type Item } from './shape';
import { transform } from './transform';

const LONGEST_KEY = 100;

/** Fills instances from one input: the declared fields only, each as its type. */
export class Reader {
  constructor(private readonly limits: Limits) {}

  read(plan: Plan, input: Record<string, unknown>, prefix: string, depth: number): Reading {
    this.limits.enter(depth);
    const instance = new plan.Class();
    const reading: Reading = {
      plan,
      instance,
      prefix,
      depth,
      misreads: undefined,
      sent: undefined,
      children: undefined,
    };
    // An instance has been renamed and transformed once already.
    const isInstance = input instanceof plan.Class;
    let blanks: Map<Field, unknown> | undefined;
    for (const field of plan.fields) {
      if (!field.takesInput) continue;
      const place: Place = { reading, field, input };
      const key = isInstance ? field.name : field.key;
      let value = Object.hasOwn(input, key) || !isPlain(input) ? input[key] : undefined;
      if (field.transforms.length > 0 && !isInstance) value = this.limits.admit(transform(place, value), depth + 1);
      if (field.keepsBlank !== true && isBlank(value)) {
        if (field.keepsBlank) (blanks ??= new Map()).set(field, value);
        value = undefined;
      }
      if (field.judgesSent && value !== undefined) (reading.sent ??= new Map()).set(field, value);
      // A nested default has rules to pass too.
      if (value === undefined && field.item.kind === 'nested') value = instance[field.name];
      if (value !== undefined && value !== null) value = this.#field(place, value);
      if (value !== undefined) instance[field.name] = value;
    }
    if (blanks) keepAllowedBlanks(reading, blanks);
    return reading;
  }

  #field(place: Place, value: unknown): unknown {
    const { collection, item, key } = place.field;
    if (!collection || (collection === 'AsSent' && isOneValue(item, value))) return this.#item(place, item, value, key);
    if (collection === 'Map') return this.#map(place, item, value, key);
    const list = this.#list(place, item, toList(value), key, place.reading.depth);
    return collection === 'Set' ? new Set(list) : list;
  }

  #list(place: Place, item: Item, given: unknown[], path: string, depth: number): unknown[] {
    const holdsLists = item.kind === 'list' || (item.kind === 'scalar' && item.mayBeList && isListOfLists(given));
    const inner = item.kind === 'list' ? item.item : item;
    const list: unknown[] = [];
    for (let index = 0; index < given.length; index++) {
      const value = given[index];
      const at = `${path}.${index}`;
      if (value === null && place.field.keepsNullItems) list.push(null);
      else if (holdsLists) list.push(this.#innerList(place, inner, value, at, depth + 1));
      else if (!isLeftOut(place.field, item, value)) list.push(this.#item(place, item, value, at));
    }
    return list;
  }

  #innerList(place: Place, item: Item, value: unknown, path: string, depth: number): unknown {
    if (!isList(value)) return misread(place, path, value, 'must be an array');
    this.limits.enter(depth);
    return this.#list(place, item, toList(value), path, depth);
  }

  #map(place: Place, item: Item, value: unknown, path: string): unknown {
    const entries = types.isMap(value) ? [...value] : isPlain(value) ? Object.entries(value) : undefined;
    if (!entries) return misread(place, path, value, 'must be an object');
    const map = new Map<unknown, unknown>();
    for (const [key, given] of entries) {
      const at = `${path}.${shorten(String(key))}`;
      if (given === null && place.field.keepsNullItems) map.set(key, null);
      else if (!isLeftOut(place.field, item, given)) map.set(key, this.#item(place, item, given, at));
    }
    return map;
  }

  #item(place: Place, item: Item, value: unknown, path: string): unknown {
    switch (item.kind) {
      case 'any':
        return value;
      case 'scalar':
        return item.scalar.read(value) ?? misread(place, path, value, `must be ${item.scalar.wanted}`);
      case 'list':
        // In a Map, where a query gives `a=1` for a list of one.
        return this.#list(place, item.item, toList(value), path, place.reading.depth + 1);
      case 'instance':
        return value instanceof item.Class
          ? value
          : misread(place, path, value, `must be an instance of ${item.Class.name}`);
      case 'computed': {
        const chosen = chosenItemOf(place, item.type, value, path);
        return chosen && this.#item(place, chosen, value, path);
      }
      case 'nested':
        return this.#nested(place, item, value, path);
    }
  }

  #nested(place: Place, item: Item & { kind: 'nested' }, value: unknown, path: string): unknown {
    const Class = nestedClassOf(place, item, value, path);
    if (!Class) return undefined;
    const { reading, field } = place;
    const input = value as Record<string, unknown>;
    const child = this.read(planOf(Class), input, `${reading.prefix}${path}.`, reading.depth + 1);
    const { discriminator, keepDiscriminatorProperty } = item.type?.options ?? {};
    if (discriminator && keepDiscriminatorProperty)
      child.instance[discriminator.property] ??= input[discriminator.property];
    const siblings = (reading.children ??= new Map()).get(field);
    if (siblings) siblings.push(child);
    else reading.children.set(field, [child]);
    return child.instance;
  }
}

/** Runs once the other fields are read, since a condition may look at them. */
function keepAllowedBlanks({ instance, children }: Reading, blanks: ReadonlyMap<Field, unknown>): void {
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

/** A blank item of another type than text is absent. The field's rules still see it. */
function isLeftOut(field: Field, item: Item, value: unknown): boolean {
  return isBlank(value) && !holdsText(item) && item.kind !== 'list' && !field.needsObject;
}

/** A key is repeated in the path of each error below it, so a long one would multiply the size of the errors. */
function shorten(key: string): string {
  return key.length > LONGEST_KEY ? `${key.slice(0, LONGEST_KEY)}…` : key;
}
