import 'reflect-metadata';

// Decorators that record what those of @nestjs/common do. The consumer tests try the real ones.

function append(key: string, Class: object, entry: unknown) {
  Reflect.defineMetadata(key, [...(Reflect.getMetadata(key, Class) ?? []), entry], Class);
}

export const nest = {
  Injectable: (options?: object) => (Class: any) => {
    Reflect.defineMetadata('__injectable__', true, Class);
    Reflect.defineMetadata('scope:options', options, Class);
  },
  Inject: (given?: unknown) => (target: any, key: any, index?: number) => {
    const token = given ?? Reflect.getMetadata('design:type', target, key);
    if (index === undefined) append('self:properties_metadata', target.constructor, { key, type: token });
    else append('self:paramtypes', target, { index, param: token });
  },
  Optional: () => (target: any, key: any, index?: number) => {
    if (index === undefined) append('optional:properties_metadata', target.constructor, key);
    else append('optional:paramtypes', target, index);
  },
  Module: (lists: object) => (Class: any) => {
    for (const [name, list] of Object.entries(lists)) Reflect.defineMetadata(name, list, Class);
  },
  Global: () => (Class: any) => Reflect.defineMetadata('__module:global__', true, Class),
  Scope: { DEFAULT: 0, TRANSIENT: 1, REQUEST: 2 },
};
