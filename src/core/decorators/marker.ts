import { lineageOf, type ClassMetadata, type Field } from '../classes/class-metadata';
import { THIS_COPY, describeCopies, sharedByCopies, type Copy } from '../errors/copies';
import { checkOptions } from '../errors/options';
import type { Class } from '../tokens/tokens';
import { decoratedMember } from './members';

/**
 * A decorator for a method or a field, legacy or standard.
 *
 * @example
 * const Cron = (pattern: string): MemberDecorator => schedules.mark(pattern);
 */
export interface MemberDecorator {
  (prototype: object, name: Field, descriptor?: PropertyDescriptor): void;
  (value: unknown, context: ClassMemberDecoratorContext): void;
}

/**
 * Records data on methods and fields, for an extension to find later.
 *
 * @example
 * const schedules: Marker<string> = createMarker('Cron');
 */
export interface Marker<T> {
  mark(data: T): MemberDecorator;
  /** The marks of a class in order of declaration, a base's first. Marking a member again replaces its base's marks. */
  of(Class: Class): { readonly name: Field; readonly data: T }[];
}

/** What the wiring check needs to know of a marker. `S` is the public `Slice`, which this layer does not know. */
export interface MarkerRules<S> {
  unread?(Class: Class, slice: S, members: readonly Field[]): string | undefined;
  readonly needsInjectable?: boolean;
}

/** The use of one marker in one class. */
export interface MarkerUse {
  readonly name: string;
  readonly rules: MarkerRules<unknown>;
  readonly copy: Copy;
  readonly members: Map<Field, unknown[]>;
  /** Whether `of` has given these marks to anyone. */
  isRead: boolean;
}

const usesByClass = sharedByCopies('markers', () => new WeakMap<ClassMetadata, Map<object, MarkerUse>>());

export function defineMarker<T, S>(name: string, rules: MarkerRules<S>): Marker<T> {
  checkOptions('createMarker()', rules, ['unread', 'needsInjectable']);
  THIS_COPY.markerNames.add(name);
  const marker: Marker<T> = {
    mark: (data) => (target: unknown, member: unknown, descriptor?: unknown) => {
      const { metadata, name: memberName } = decoratedMember(name, target, member, descriptor);
      const uses = usesByClass.get(metadata) ?? new Map<object, MarkerUse>();
      const use: MarkerUse = uses.get(marker) ?? { name, rules, copy: THIS_COPY, members: new Map(), isRead: false };
      // Decorators on one member are applied from the bottom up.
      use.members.set(memberName, [data, ...(use.members.get(memberName) ?? [])]);
      usesByClass.set(metadata, uses.set(marker, use));
    },
    of(Class) {
      const uses = lineageOf(Class).flatMap((level) => usesByClass.get(level)?.get(marker) ?? []);
      for (const use of uses) use.isRead = true;
      const members = new Map(uses.toReversed().flatMap((use) => [...use.members]));
      return [...members].flatMap(([name, list]) => list.map((data) => ({ name, data: data as T })));
    },
  };
  return marker;
}

/** The markers of one class, without those of its bases. */
export function markerUsesIn(metadata: ClassMetadata): Iterable<MarkerUse> {
  return usesByClass.get(metadata)?.values() ?? [];
}

/** False in a program that uses the core alone, where the check for unread marks has nothing to find. */
export function mayHaveMarkers(): boolean {
  return THIS_COPY.markerNames.size > 0 || describeCopies() !== undefined;
}
