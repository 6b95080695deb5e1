/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, loaded on first use */
import type * as Transformer from 'class-transformer';
import { checkOptions, requirePeer, type Constructor } from '../../index';
import type { ExecutionContext } from '../enhancers/execution-context';
import type { CallHandler, NestInterceptor } from '../enhancers/interceptor';
import type { Observable } from '../enhancers/observable';
import { loadRxjs } from '../pipeline/observables';
import { isStream } from '../protocol/streams';
import { Reflector, SetMetadata, type CustomDecorator } from '../enhancers/metadata';
import { isStreamableFile } from './streamable-file';

/**
 * The options of class-transformer's `instanceToPlain`, and `type`.
 *
 * @example
 * @SerializeOptions({ type: PublicUser, excludeExtraneousValues: true })
 */
export interface SerializerOptions {
  /** A result that is no instance of this class is made one first, so that the class's decorators apply. */
  readonly type?: Constructor<object>;
  readonly strategy?: 'excludeAll' | 'exposeAll';
  readonly groups?: string[];
  readonly version?: number;
  readonly excludePrefixes?: string[];
  readonly excludeExtraneousValues?: boolean;
  readonly ignoreDecorators?: boolean;
  readonly enableCircularCheck?: boolean;
  readonly enableImplicitConversion?: boolean;
  readonly exposeDefaultValues?: boolean;
  readonly exposeUnsetFields?: boolean;
}

const OPTIONS = `type strategy groups version excludePrefixes excludeExtraneousValues ignoreDecorators
  enableCircularCheck enableImplicitConversion exposeDefaultValues exposeUnsetFields`.split(/\s+/);

/** Nest's key, so that either library's interceptor reads either's decorator. */
const SERIALIZER_OPTIONS = 'class_serializer:options';

export const PEERS = { 'class-transformer': { oldest: '0.5.1', newest: '0.5' } };

/** Options for `ClassSerializerInterceptor`. A method's replace its controller's: `@SerializeOptions({ groups })`. */
export function SerializeOptions(options: SerializerOptions): CustomDecorator {
  checkOptions('@SerializeOptions', options, OPTIONS);
  return SetMetadata(SERIALIZER_OPTIONS, options);
}

/**
 * Applies class-transformer's `@Exclude`, `@Expose` and `@Transform` to what a method returns.
 *
 * @example
 * web({ interceptors: [ClassSerializerInterceptor] });
 */
export class ClassSerializerInterceptor implements NestInterceptor {
  readonly #reflector = new Reflector();
  readonly #defaults: SerializerOptions;
  readonly #transformer = loadTransformer();

  /** It needs no `Reflector`, but takes one first, as Nest's does. */
  constructor(defaults?: SerializerOptions);
  constructor(reflector: Reflector, defaults?: SerializerOptions);
  constructor(...given: (Reflector | SerializerOptions | undefined)[]) {
    const startsWithReflector = 'getAllAndOverride' in Object(given[0]);
    this.#defaults = (given[startsWithReflector ? 1 : 0] ?? {}) as SerializerOptions;
    checkOptions('ClassSerializerInterceptor', this.#defaults, OPTIONS);
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const targets = [context.getHandler(), context.getClass()];
    const own = this.#reflector.getAllAndOverride<SerializerOptions>(SERIALIZER_OPTIONS, targets);
    const options = { ...this.#defaults, ...own };
    return next.handle().pipe(loadRxjs().map((result) => this.serialize(result, options)));
  }

  serialize(result: unknown, options: SerializerOptions): unknown {
    if (Array.isArray(result)) return result.map((item) => this.serialize(item, options));
    if (typeof result !== 'object' || result === null || isContent(result)) return result;
    const type = options.type as Transformer.ClassConstructor<object> | undefined;
    const { instanceToPlain, plainToInstance } = this.#transformer;
    return instanceToPlain(!type || result instanceof type ? result : plainToInstance(type, result, options), options);
  }
}

/** What is sent as it is, and not as JSON. */
function isContent(result: object): boolean {
  return isStream(result) || isStreamableFile(result) || ArrayBuffer.isView(result) || result instanceof ArrayBuffer;
}

function loadTransformer(): typeof Transformer {
  return requirePeer<typeof Transformer>('class-transformer', () => require('class-transformer'), {
    ...PEERS['class-transformer'],
    resolve: require.resolve,
  });
}
