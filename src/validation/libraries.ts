/* eslint-disable @typescript-eslint/no-require-imports -- optional peers load at the first validation */
import type * as Transformer from 'class-transformer';
import type * as Validator from 'class-validator';
import { SlicewireError, requirePeer, type Class } from '../index';

export type RuleMetadata = ReturnType<Validator.MetadataStorage['getTargetValidationMetadatas']>[number];

type ByProperty<T> = Map<Class, Map<string | undefined, T>>;

/**
 * class-transformer's private storage. It has no public way to read its decorators, and its own lookups loop for ever
 * on a class that `@Injectable` has wrapped.
 */
interface TransformerStorage {
  readonly _typeMetadatas: ByProperty<Transformer.TypeMetadata>;
  readonly _transformMetadatas: ByProperty<Transformer.TransformMetadata[]>;
  readonly _exposeMetadatas: ByProperty<Transformer.ExposeMetadata>;
  readonly _excludeMetadatas: ByProperty<Transformer.ExcludeMetadata>;
}

interface Libraries {
  readonly rules: Validator.MetadataStorage;
  readonly builtInRules: ReadonlySet<unknown>;
  /** The source text of the condition that `@IsOptional` stores. */
  readonly optionalCondition: string;
  readonly transforms: TransformerStorage;
  readonly plainToClass: Transformer.TransformationType;
}

export const PEERS = {
  'class-validator': { oldest: '0.14.0', newest: '0.15' },
  'class-transformer': { oldest: '0.5.1', newest: '0.5' },
};

let loaded: Libraries | undefined;

export function libraries(): Libraries {
  return (loaded ??= load());
}

function load(): Libraries {
  const validator: typeof Validator = loadPeer('class-validator', () => require('class-validator'));
  const transformer: typeof Transformer = loadPeer('class-transformer', () => require('class-transformer'));
  const transforms: TransformerStorage = require('class-transformer/cjs/storage').defaultMetadataStorage;
  class Probe {}
  transformer.Expose()(Probe);
  if (!transforms._exposeMetadatas?.delete(Probe)) {
    throw new SlicewireError(
      'INVALID',
      "class-transformer's decorators cannot be read. Use version 0.5, and have your bundler leave it external or take its CommonJS build.",
    );
  }
  return {
    rules: validator.getMetadataStorage(),
    builtInRules: new Set(Object.values(validator).filter((name) => typeof name === 'string')),
    optionalCondition: optionalConditionOf(validator),
    transforms,
    plainToClass: transformer.TransformationType.PLAIN_TO_CLASS,
  };
}

function loadPeer<T>(name: keyof typeof PEERS, requireIt: () => T): T {
  return requirePeer(name, requireIt, { ...PEERS[name], resolve: require.resolve });
}

function optionalConditionOf(validator: typeof Validator): string {
  class Probe {}
  validator.IsOptional()(Probe.prototype, 'field');
  const [rule] = validator.getMetadataStorage().getTargetValidationMetadatas(Probe, '', true, false);
  return String(rule!.constraints[0]);
}
