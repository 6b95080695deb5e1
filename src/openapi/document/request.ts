import type { EndpointDescription, InputDescription } from '../../http/index';
import type { Annotations, SwaggerParameter } from '../annotations/annotations';
import { intersect, objectOf, withNotes, withoutNull, type JsonSchema } from '../schemas/json-schema';
import { patternOf } from '../schemas/rule-keywords';
import type { SchemaRegistry } from '../schemas/schema-registry';
import { annotationsOf, statedSchemaOf } from '../schemas/swagger-models';
import { inputSchema, isRequiredKey } from './input-schema';
import type { OpenApiOperation, Parameter } from './types';

type Place = Parameter['in'] | 'body';

/** One named value of a request. */
interface Field {
  readonly place: Place;
  readonly name: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

const PLACES = { param: 'path', query: 'query', headers: 'header', body: 'body', file: 'body', files: 'body' } as const;
const VERBS_WITH_BODY = ['post', 'put', 'patch'];
const SAFE_VERBS = ['get', 'head', 'options'];
/** OpenAPI describes these in other ways, and ignores parameters of their names. */
const RESERVED_HEADERS = ['accept', 'content-type', 'authorization'];

/** Collects the parameters and the body of one operation. */
export class RequestBuilder {
  readonly #fields = new Map<string, Field>();
  /** The schemas that the body as a whole must meet. */
  readonly #bodies: JsonSchema[] = [];
  #bodyDescription: string | undefined;

  constructor(
    private readonly endpoint: EndpointDescription,
    private readonly verb: string,
    private readonly schemas: SchemaRegistry,
  ) {}

  build({ parameters: stated, consumes }: Annotations): Pick<OpenApiOperation, 'parameters' | 'requestBody'> {
    for (const input of this.endpoint.inputs) this.#addInput(input);
    for (const parameter of stated) this.#addStated(parameter);
    if (this.endpoint.checksCsrf && !SAFE_VERBS.includes(this.verb)) {
      const schema = { type: 'string', description: "The session's CSRF token." };
      this.#add({ place: 'header', name: 'X-CSRF-Token', schema, isRequired: true });
    }
    const others = [...this.#fields.values()].filter(({ place }) => place === 'query' || place === 'header');
    const parameters = [...this.#pathFields(), ...others].map((field) => this.#toParameter(field));
    return { parameters: parameters.length > 0 ? parameters : undefined, requestBody: this.#body(consumes) };
  }

  #addInput(input: InputDescription): void {
    const { source, key } = input;
    const schema = inputSchema(input, this.schemas);
    if (source === 'merged') return this.#addActionParams(schema);
    const place = PLACES[source];
    if (key !== undefined)
      this.#add({ place, name: key, schema, isRequired: isRequiredKey(input, schema, this.schemas) });
    else if (source === 'body') this.#bodies.push(schema);
    else if (source === 'files') this.#bodies.push({ type: 'object', additionalProperties: schema });
    else for (const field of this.#fieldsOf(schema, place)) this.#add(field);
  }

  /** An action takes each param from anywhere. The document names the usual place. */
  #addActionParams(schema: JsonSchema): void {
    const variables = this.endpoint.pathParts.flatMap((part) => (typeof part === 'string' ? [] : part.name));
    const fields = this.#fieldsOf(schema, VERBS_WITH_BODY.includes(this.verb) ? 'body' : 'query');
    const isAllBody = VERBS_WITH_BODY.includes(this.verb) && !fields.some(({ name }) => variables.includes(name));
    if (isAllBody) return void this.#bodies.push(schema);
    for (const field of fields) this.#add(variables.includes(field.name) ? { ...field, place: 'path' } : field);
  }

  /** What the server checks stays as it is, and gains the decorator's description and examples. */
  #addStated(parameter: SwaggerParameter): void {
    const { in: place, name, required } = parameter;
    const schema = statedSchemaOf(parameter, this.schemas.refer);
    if (place === 'body') {
      this.#bodyDescription = parameter.description;
      const isKnown = this.#bodies.some((body) => body.$ref ?? body.properties ?? body.items?.$ref);
      if (!isKnown) this.#bodies.splice(0, Infinity, schema);
    } else if (name) {
      const known = this.#fields.get(keyOf(place, name));
      const isVague = !known || Object.keys(known.schema).every((keyword) => keyword === 'type');
      const isSameType = !known || [undefined, known.schema.type].includes(schema.type);
      const base = isVague && isSameType ? { ...known?.schema, ...schema } : known!.schema;
      const isRequired = Boolean(known?.isRequired || required);
      this.#fields.set(keyOf(place, name), {
        place,
        name,
        schema: { ...base, ...annotationsOf(parameter) },
        isRequired,
      });
    } else {
      for (const field of this.#fieldsOf(schema, place)) this.#add(field);
    }
  }

  #add(field: Field): void {
    const { place, name, schema, isRequired } = field;
    if (place === 'header' && RESERVED_HEADERS.includes(name.toLowerCase())) return;
    const known = this.#fields.get(keyOf(place, name));
    const both = known && { schema: intersect(known.schema, schema), isRequired: known.isRequired || isRequired };
    this.#fields.set(keyOf(place, name), { ...field, ...both });
  }

  #fieldsOf(object: JsonSchema, place: Place): Field[] {
    const { properties = {}, required = [] } = this.schemas.resolve(object);
    return Object.entries(properties).map(([name, schema]) => ({
      place,
      name,
      schema,
      isRequired: required.includes(name),
    }));
  }

  /** Exactly the path's variables, whether or not the endpoint reads them. */
  #pathFields(): Field[] {
    const variables = this.endpoint.pathParts.filter((part) => typeof part !== 'string');
    return variables.map(({ name, whole, isGlob }) => {
      const read = withoutNull(this.#fields.get(keyOf('path', name))?.schema ?? {});
      const typed = read.type || read.enum || read.anyOf ? read : { ...read, type: 'string' };
      const pattern = whole && typed.type === 'string' ? patternOf(whole) : undefined;
      const notes = [
        ...(whole && !pattern ? [`It must match ${String(whole)}`] : []),
        ...(isGlob ? ['It may hold slashes'] : []),
      ];
      const schema = withNotes(pattern ? intersect(typed, { pattern }) : typed, notes);
      return { place: 'path', name, schema, isRequired: true };
    });
  }

  #toParameter({ place, name, schema: given, isRequired }: Field): Parameter {
    const { description, ...schema } = withoutNull(given);
    const isNested = place === 'query' && this.schemas.resolve(schema).type === 'object';
    return {
      name,
      in: place as Parameter['in'],
      required: isRequired,
      description,
      schema,
      ...(isNested && { style: 'deepObject', explode: true }),
    };
  }

  #body(consumes: readonly string[] | undefined): OpenApiOperation['requestBody'] {
    const fields = [...this.#fields.values()].filter(({ place }) => place === 'body');
    const ofFields = objectOf(
      fields.map(({ name, schema }) => [name, schema]),
      fields.filter(({ isRequired }) => isRequired).map(({ name }) => name),
    );
    const parts = fields.length > 0 ? [...this.#bodies, ofFields] : this.#bodies;
    if (parts.length === 0) return undefined;
    const schema = parts.length === 1 ? parts[0]! : { allOf: parts };
    const needsValue = ({ type, required, anyOf, oneOf }: JsonSchema): boolean =>
      type === 'object' ? Boolean(required?.length) : Boolean(type ?? anyOf ?? oneOf);
    return {
      required: parts.some((part) => needsValue(this.schemas.resolve(part))),
      description: this.#bodyDescription,
      content: Object.fromEntries((consumes ?? this.#mediaTypes()).map((type) => [type, { schema }])),
    };
  }

  #mediaTypes(): readonly string[] {
    const { inputs, reads } = this.endpoint;
    if (inputs.some(({ source }) => source === 'file' || source === 'files')) return ['multipart/form-data'];
    // A body of any other type is not parsed into fields.
    const parsed = reads.filter((type) => /json|form/.test(type));
    return parsed.length > 0 ? parsed : reads.length > 0 ? reads : ['application/json'];
  }
}

function keyOf(place: Place, name: string): string {
  return `${place} ${place === 'header' ? name.toLowerCase() : name}`;
}
