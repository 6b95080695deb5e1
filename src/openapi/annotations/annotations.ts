import type { Class } from '../../index';
import type { SwaggerType } from '../schemas/swagger-models';
import { classDocsOf, methodDocsOf, type DocOptions } from './doc';

/** What `@ApiQuery`, `@ApiParam`, `@ApiHeader` and `@ApiBody` record. */
export interface SwaggerParameter extends SwaggerType {
  readonly in: 'query' | 'path' | 'header' | 'body';
  readonly name?: string;
}

/** A response of `@Doc`, which has `body`, or one of `@ApiResponse`, which has `swagger`. */
export interface ResponseAnnotation {
  readonly description?: string;
  readonly body?: unknown;
  readonly swagger?: SwaggerType;
}

/** What `@Doc` and the decorators of `@nestjs/swagger` say of one endpoint. */
export interface Annotations extends Omit<DocOptions, 'responses'> {
  readonly responses: Readonly<Record<string, ResponseAnnotation>>;
  readonly parameters: readonly SwaggerParameter[];
  readonly operationId?: string;
  readonly consumes?: readonly string[];
  readonly produces?: readonly string[];
  /** The classes of `@ApiExtraModels`, which a schema may refer to by name. */
  readonly extraModels: readonly Class[];
}

const NONE: Annotations = { responses: {}, parameters: [], extraModels: [] };

/** A method's annotations win over those of its class, and at each level `@Doc` wins over `@nestjs/swagger`. */
export function annotationsFor(Class: Class | undefined, methodName: string | symbol): Annotations {
  if (!Class) return NONE;
  const method: unknown = Class.prototype[methodName];
  const layers = [
    fromSwagger(Class),
    ...classDocsOf(Class).map(fromDoc),
    typeof method === 'function' ? fromSwagger(method) : NONE,
    ...methodDocsOf(Class, methodName).map(fromDoc),
  ];
  return layers.reduce(merge);
}

function merge(outer: Annotations, inner: Annotations): Annotations {
  return {
    ...outer,
    ...Object.fromEntries(Object.entries(inner).filter(([, value]) => value !== undefined)),
    responses: { ...outer.responses, ...inner.responses },
    parameters: [...outer.parameters, ...inner.parameters],
    extraModels: [...outer.extraModels, ...inner.extraModels],
    tags: inner.tags ? [...new Set([...(outer.tags ?? []), ...inner.tags])] : outer.tags,
  };
}

function fromDoc({ responses = {}, ...options }: DocOptions): Annotations {
  const entries = Object.entries(responses).map(([status, response]) => [
    status,
    typeof response === 'string' ? { description: response } : response,
  ]);
  return { ...NONE, ...options, responses: Object.fromEntries(entries) };
}

/** Reads the metadata of a class or a method. The package itself is never loaded. */
function fromSwagger(target: object): Annotations {
  const read = <T>(key: string): T | undefined => Reflect.getMetadata(`swagger/${key}`, target);
  const operation = read<Partial<Annotations>>('apiOperation') ?? {};
  const responses = Object.entries(read<Record<string, SwaggerType>>('apiResponse') ?? {});
  return {
    summary: operation.summary || undefined,
    description: operation.description,
    deprecated: operation.deprecated,
    operationId: operation.operationId,
    tags: read('apiUseTags') ?? operation.tags,
    security: read('apiSecurity') ?? operation.security,
    hidden: read<{ disable: boolean }>('apiExcludeEndpoint')?.disable ?? read<boolean[]>('apiExcludeController')?.[0],
    consumes: read('apiConsumes'),
    produces: read('apiProduces'),
    responses: Object.fromEntries(
      responses.map(([status, swagger]) => [status, { description: swagger.description, swagger }]),
    ),
    parameters: [
      ...(read<SwaggerParameter[]>('apiHeaders') ?? []),
      ...(read<SwaggerParameter[]>('apiParameters') ?? []),
    ],
    extraModels: read('apiExtraModels') ?? [],
  };
}
