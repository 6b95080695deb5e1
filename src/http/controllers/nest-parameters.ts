import type { ExecutionContext } from '../enhancers/execution-context';
import type { Declaration, ParameterDeclaration, Source } from './declaration';

/** What Nest records for one parameter, under a key such as `'3:0'`: its kind, then its index. */
type Recorded = Pick<ParameterDeclaration, 'index' | 'data' | 'pipes' | 'schema' | 'factory'>;

/** By the numbers of Nest's `RouteParamtypes`. */
const SOURCES: Readonly<Record<string, Source>> = {
  0: 'req',
  1: 'res',
  2: 'next',
  3: 'body',
  4: 'query',
  5: 'param',
  6: 'headers',
  7: 'session',
  11: 'ip',
};
const [FILE, FILES, RAW_BODY] = ['8', '9', '12'];
const UNSUPPORTED: Readonly<Record<string, string>> = {
  10: '@HostParam. Read req.hostname from @Req()',
  14: '@Cookies. Add cookie-parser to the middleware, and read req.cookies from @Req()',
  15: '@SignedCookies. Add cookie-parser to the middleware, and read req.signedCookies from @Req()',
};

/** Adds the parameters that Nest's decorators have marked on a method. */
export function readNestParameters(declaration: Declaration, Class: object, name: string | symbol): void {
  const passthrough = Boolean(Reflect.getMetadata('__responsePassthrough__', Class, name));
  for (const [key, recorded] of Object.entries<Recorded>(Reflect.getMetadata('__routeArguments__', Class, name))) {
    const kind = key.split(':', 1)[0]!;
    const reading = readingOf(kind, recorded);
    const { index, pipes = [], schema } = recorded;
    if (reading) declaration.parameters.push({ index, pipes, schema, passthrough, isNest: true, ...reading });
    else declaration.unsupported.push(UNSUPPORTED[kind] ?? `the decorator of argument ${index + 1}. Use @Req()`);
  }
}

function readingOf(
  kind: string,
  { data, factory }: Recorded,
): Pick<ParameterDeclaration, 'source' | 'data' | 'factory' | 'upload'> | undefined {
  // `@SseSignal` reads a symbol that only Nest's router has, and has no mark but its text.
  if (factory)
    return { source: 'custom', data, factory: String(factory).includes('SSE_ABORT') ? closeSignal : factory };
  const key = (data as string | null | undefined) || undefined;
  if (kind === RAW_BODY) return { source: 'custom', factory: requestField('rawBody') };
  if (kind === FILE || kind === FILES) {
    const many = kind === FILES;
    const field = many ? 'files' : (key ?? 'file');
    return { source: 'custom', data: key, factory: requestField(field), upload: { field: undefined, many } };
  }
  const source = SOURCES[kind];
  return source && { source, data: source === 'headers' ? key?.toLowerCase() : key };
}

function requestField(name: string): (data: unknown, context: ExecutionContext) => unknown {
  return (_data, context) => Reflect.get(context.switchToHttp().getRequest(), name);
}

function closeSignal(_data: unknown, context: ExecutionContext): AbortSignal {
  const controller = new AbortController();
  const res = context.switchToHttp().getResponse();
  if (res.destroyed) controller.abort();
  else res.once('close', () => controller.abort());
  return controller.signal;
}
