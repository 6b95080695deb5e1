import { SlicewireError, type Constructor, type Entry } from '../../index';
import type { Gateway } from '../connection/gateway';
import type { EntityDefinition, GatewayOptions } from '../config/options';
import { relationToken } from './token';

/** A key for each entity of a gateway, and the classes that extend some of them. */
export function relationEntries(gateway: string, { entities = [], relations = [] }: GatewayOptions): Entry {
  const classes = new Map<EntityDefinition, Constructor>();
  for (const Class of relations) {
    const { entity, name = String(Class) } = Object(Class) as { entity?: EntityDefinition; name?: string };
    if (!entity) refuse(`${name} is listed in relations, so it must extend Relation(Entity).`);
    if (!entities.includes(entity)) refuse(`The entity of the relation ${name} is missing from entities.`);
    if (classes.has(entity)) refuse(`${classes.get(entity)!.name} and ${name} extend the same relation. Keep one.`);
    classes.set(entity, Class);
  }
  return [...new Set(entities)].map((Entity): Entry => {
    const key = relationToken(Entity, gateway);
    const Class = classes.get(Entity) as (new (...args: unknown[]) => object) | undefined;
    const useFactory = ({ dataSource }: Gateway): object => {
      if (Class) return new Class(Entity, dataSource.manager);
      const isTree = dataSource.getMetadata(Entity).treeType !== undefined;
      return isTree ? dataSource.getTreeRepository(Entity) : dataSource.getRepository(Entity);
    };
    return [
      { provide: key, useFactory, inject: [`db.gateways.${gateway}`] },
      Class ? { provide: Class, useExisting: key } : [],
    ];
  });
}

function refuse(message: string): never {
  throw new SlicewireError('INVALID', message);
}
