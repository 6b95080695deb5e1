import { routedMethodsOf } from '../../http/index';
import { SlicewireError, checkOptions, createMarker, type Class, type Slice } from '../../index';

/**
 * What a body is: a class, a Standard Schema or a JSON Schema. In brackets, it is a list of those.
 *
 * @example
 * const books: BodyType = [Book];
 */
export type BodyType =
  Class | { readonly '~standard': object } | Readonly<Record<string, unknown>> | readonly [BodyType];

/**
 * One response: its description, or that and its body.
 *
 * @example
 * const found: ResponseDoc = { description: 'The book', body: Book };
 */
export type ResponseDoc = string | { readonly description?: string; readonly body?: BodyType };

/**
 * One way to be let in: a security scheme's name, or the names of several that are all needed, with their scopes.
 *
 * @example
 * const either: SecurityRequirement[] = ['bearer', { oauth: ['books:write'] }];
 */
export type SecurityRequirement = string | Readonly<Record<string, readonly string[]>>;

/**
 * The options of `@Doc`.
 *
 * @example
 * @Doc({ summary: 'Add a book', security: ['bearer'] })
 */
export interface DocOptions {
  readonly summary?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  /** By status. A method's are added to those of its class. */
  readonly responses?: { readonly [status: number]: ResponseDoc; readonly default?: ResponseDoc };
  /** Any one of these lets a client in. `[]` marks a route as public. */
  readonly security?: readonly SecurityRequirement[];
  readonly deprecated?: boolean;
  /** Leaves the route out of the document. */
  readonly hidden?: boolean;
}

type Member = string | symbol;

const OPTIONS = ['summary', 'description', 'tags', 'responses', 'security', 'deprecated', 'hidden'];
/** A marker goes on members, so this one stands for the class. */
const WHOLE_CLASS = Symbol('class');

// By prototype, which a class shares with the constructor that `@Injectable` puts in its place.
const declared = new WeakMap<object, { readonly member: Member; readonly options: DocOptions }[]>();
/** Holds no data. It lets the wiring check find a `@Doc` that has no effect. */
const marker = createMarker<true>('Doc', { unread: whyUnread });

/**
 * Says what the OpenAPI document cannot derive. It goes on an action, a controller or a controller's method.
 *
 * @example
 * @Doc({ summary: 'Show a book', responses: { 200: { body: Book }, 404: 'There is no such book' } })
 * @Get(':id') show(@Param('id', ParseIntPipe) id: number) {}
 */
export function Doc(options: DocOptions): (target: object, nameOrContext?: Member | ClassDecoratorContext) => void {
  return (target, name) => {
    const isMember = typeof name === 'string' || typeof name === 'symbol';
    const isClass = typeof target === 'function' && target.prototype !== undefined;
    if (isMember === isClass)
      throw new SlicewireError('INVALID', "@Doc goes on an action's class, a controller or a controller's method.");
    const prototype: object = isClass ? target.prototype : target;
    const member = isMember ? name : WHOLE_CLASS;
    check(`@Doc on ${prototype.constructor.name}${isMember ? `.${String(name)}` : ''}`, options);
    if (!declared.get(prototype)?.some((each) => each.member === member)) marker.mark(true)(prototype, member);
    declared.set(prototype, [...(declared.get(prototype) ?? []), { member, options }]);
  };
}

/** The options of each `@Doc` on a class and its bases, a base's first. */
export function classDocsOf(Class: Class): DocOptions[] {
  return prototypesOf(Class).flatMap((prototype) => docsAt(prototype, WHOLE_CLASS));
}

/** As with its route, a method that overrides another takes none of its `@Doc`. */
export function methodDocsOf(Class: Class, name: Member): DocOptions[] {
  const owner = prototypesOf(Class).findLast((prototype) => Object.hasOwn(prototype, name));
  return owner ? docsAt(owner, name) : [];
}

function docsAt(prototype: object, member: Member): DocOptions[] {
  return (declared.get(prototype) ?? []).flatMap((each) => (each.member === member ? each.options : []));
}

function prototypesOf(Class: Class): object[] {
  const chain: object[] = [];
  for (let level = Class.prototype; level; level = Object.getPrototypeOf(level)) chain.unshift(level);
  return chain;
}

function check(owner: string, options: DocOptions): void {
  const refuse = (rule: string): never => {
    throw new SlicewireError('INVALID', `In ${owner}, ${rule}.`);
  };
  checkOptions(owner, options, OPTIONS);
  for (const name of ['tags', 'security'] as const) {
    if (!Array.isArray(options[name] ?? [])) refuse(`${name} must be a list`);
  }
  for (const [status, response] of Object.entries(options.responses ?? {})) {
    if (!/^(?:[1-5]\d\d|default)$/.test(status))
      refuse(`responses has no option '${status}'. It takes statuses, and 'default'`);
    if (typeof response === 'string') continue;
    if (typeof response !== 'object' || response === null || Array.isArray(response) || '~standard' in response)
      refuse(`the response ${status} must be a description, or an object such as { body: Book }`);
    checkOptions(`The response ${status} of ${owner}`, response, ['description', 'body']);
    if ('body' in response && [response.body].flat()[0] === undefined)
      refuse(`the body of the response ${status} is undefined. If it is imported, look for an import cycle`);
  }
}

function whyUnread(Class: Class, { app }: Slice): string | undefined {
  const marked = declared.get(Class.prototype) ?? [];
  const unread = marked.find(({ member }) => !isRead(Class, member, app));
  if (!unread) return undefined;
  const place = unread.member === WHOLE_CLASS ? Class.name : `${Class.name}.${String(unread.member)}`;
  return `@Doc on ${place} has no effect, since that answers no route. Move it to an action, a controller or a method with a route.`;
}

function isRead(Class: Class, member: Member, app: Slice): boolean {
  const answers = (Candidate: Class): boolean => {
    const methods = [...routedMethodsOf(Candidate), ...('handle' in Candidate.prototype ? ['handle'] : [])];
    return member === WHOLE_CLASS ? methods.length > 0 : methods.includes(member);
  };
  if (answers(Class)) return true;
  const others = app.subtree().flatMap((slice) => slice.components().map((component) => component.Class));
  return others.some((Other) => Other.prototype instanceof Class && answers(Other));
}
