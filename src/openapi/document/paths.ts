import type { EndpointDescription } from '../../http/index';
import type { OpenApiDocument, OpenApiOperation } from './types';

/** The `paths` of one document, which OpenAPI holds to stricter rules than the router does. */
export class Paths {
  readonly items: OpenApiDocument['paths'] = {};
  /** The names of the variables of the first path of each shape. */
  readonly #variables = new Map<string, string[]>();
  readonly #operationIds = new Set<string>();

  add({ pathParts, route }: EndpointDescription, verb: string, operation: OpenApiOperation): void {
    // `/books/{id}` and `/books/{bookId}` may not both be in a document, so the later takes the earlier's names.
    const shape = pathParts.map((part) => (typeof part === 'string' ? part : '{}')).join('');
    const own = pathParts.flatMap((part) => (typeof part === 'string' ? [] : part.name));
    if (!this.#variables.has(shape)) this.#variables.set(shape, own);
    const nameOf = (variable: string): string => this.#variables.get(shape)![own.indexOf(variable)]!;
    const path = pathParts.map((part) => (typeof part === 'string' ? part : `{${nameOf(part.name)}}`)).join('');

    const item = (this.items[path] ??= {});
    const earlier = item[verb];
    if (earlier) {
      // There is room for one operation, though constraints or versions may tell several routes apart.
      if (route.method === 'ALL') return;
      const note = `Some requests to this path are answered by ${route.target} instead.`;
      earlier.description = [earlier.description, note].filter(Boolean).join('\n\n');
      return;
    }
    item[verb] = {
      ...operation,
      operationId: this.#uniqueId(operation.operationId),
      parameters: operation.parameters?.map((each) =>
        each.in === 'path' ? { ...each, name: nameOf(each.name) } : each,
      ),
    };
  }

  #uniqueId(wanted: string): string {
    let id = wanted;
    for (let count = 2; this.#operationIds.has(id); count++) id = `${wanted}_${count}`;
    this.#operationIds.add(id);
    return id;
  }
}
