import { OutgoingMessage, type ServerResponse } from 'node:http';
import { isDeepStrictEqual } from 'node:util';

// Node's setHeader checks and lower-cases a name, and checks its value, on every call. For the headers that we send
// with each response that took a third of a simple request's time. So these go straight into the object where Node keeps a
// response's headers, just as setHeader would leave them. Where that object is not as expected, setHeader is used.

type Entries = Record<string, [name: string, value: string | number]>;

/** Sets one header to a value that is known to be valid. */
type SetTrustedHeader = (res: ServerResponse, value: string | number) => void;

const { setHeader } = OutgoingMessage.prototype;
const STORE = findStore();

/** It inherits no key, like Node's own, but unlike `Object.create(null)` it is quick to fill and to list. */
class HeaderStore {}
Reflect.deleteProperty(Object.setPrototypeOf(HeaderStore.prototype, null), 'constructor');

export function trustedHeader(name: string): SetTrustedHeader {
  const key = name.toLowerCase();
  return (res, value) => {
    // Middleware may have replaced setHeader to see each call, and a call that comes too late must throw.
    if (!STORE || res.setHeader !== setHeader || res.headersSent) return void res.setHeader(name, value);
    const entries = ((res as unknown as Record<symbol, Entries | null>)[STORE] ??= new HeaderStore() as Entries);
    entries[key] = [name, value];
  };
}

/** The key of the one field that Node's own setHeader changes, if it leaves there exactly what we would. */
function findStore(): symbol | undefined {
  const [before, after] = [new OutgoingMessage(), new OutgoingMessage().setHeader('X-Probe', 1)];
  try {
    before.setHeader('X-Probe', '\n');
  } catch {
    // A refused call sets nothing, but fills the cache that newer versions of Node keep for their check.
  }
  const [key, ...others] = Reflect.ownKeys(after).filter(
    (each) => !isDeepStrictEqual(Reflect.get(before, each), Reflect.get(after, each)),
  );
  if (typeof key !== 'symbol' || others.length > 0) return undefined;
  // A monitoring agent may have wrapped setHeader before we were loaded. Only Node's own function names the field.
  if (!String(setHeader).includes(`[${key.description}]`)) return undefined;
  return JSON.stringify(Reflect.get(after, key)) === '{"x-probe":["X-Probe",1]}' ? key : undefined;
}
