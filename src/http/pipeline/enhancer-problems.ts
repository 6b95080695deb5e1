import { LIFECYCLE_HOOKS } from '../../common/lifecycle-hooks';
import { Slice, SlicewireError, dependenciesOf, type Class, type Finding } from '../../index';
import { ROLES } from '../enhancers/roles';
import { subjectOf, type Enhancer } from './enhancer';
import { isNestReflector } from './instances';
import { loadRxjs } from './observables';

/** What is wrong with one enhancer. The core checks the dependencies of a class that a module lists. */
export function enhancerFindings(enhancer: Enhancer): Finding[] {
  const { slice, given, token } = enhancer;
  const subject = subjectOf(enhancer);
  // What an entry's factory makes is not known yet.
  if (token && !given) return [];
  if (given === undefined)
    return [{ code: 'UNDEFINED_TOKEN', message: `${subject} is undefined. Two files probably import each other.` }];
  const isUnlisted = typeof given === 'function' && !token && !slice.has(given as Class);
  return [...missingMethod(enhancer), ...(isUnlisted ? unlistedFindings(slice, given as Class, subject) : [])];
}

function missingMethod(enhancer: Enhancer): Finding[] {
  const { kind, slice, given, token } = enhancer;
  const { method } = ROLES[kind];
  const message = `${subjectOf(enhancer)} has no method ${method}.`;
  if (typeof given !== 'function')
    return typeof Object(given)[method] === 'function' ? [] : [{ code: 'INVALID', message }];
  const Class = token || !slice.has(given as Class) ? given : classProvidedAs(given as Class, slice);
  if (!Class || method in Object(Class.prototype)) return [];
  // A guard or a pipe may have it as a field, which only an instance shows.
  if (kind === 'guards' || kind === 'pipes') {
    const mayHaveField = String(Class).includes(method) || Object.getPrototypeOf(Class) !== Function.prototype;
    return mayHaveField ? [] : [{ code: 'INVALID', message: `${message} Add it.`, severity: 'warning' }];
  }
  return [{ code: 'INVALID', message: `${message}\nAdd it, as a method and not as a field.` }];
}

/** Undefined if a value or a factory provides the token. */
function classProvidedAs(token: Class, { app }: Slice): Class | undefined {
  const components = app.subtree().flatMap((slice) => slice.components(() => false));
  return components.find((component) => component.token === token)?.Class;
}

/** What keeps a class that no module lists from being built in a slice. */
export function unlistedFindings(slice: Slice, Class: Class, subject: string): Finding[] {
  const dependencies = dependenciesOf(Class);
  const register = `list ${Class.name} in the providers of slice '${slice.name}'`;
  const findings = dependencies
    .filter(({ token, kind, optional }) => kind !== 'all' && !optional && token !== Slice && !slice.has(token))
    .filter(({ token }) => !isNestReflector(token))
    .map(({ token }): Finding => {
      const name = typeof token === 'function' ? token.name : `'${String(token)}'`;
      const message = `${subject} needs ${name}, which slice '${slice.name}' cannot see.\nProvide it there, or import it.`;
      return { code: 'MISSING', message };
    });
  // Nest's own pipes mark their options with its `@Optional`, and give them no token.
  const optional: number[] = Reflect.getMetadata('optional:paramtypes', Class) ?? [];
  const blanks = optional.filter((index) => !dependencies.some(({ at }) => at === index));
  if (Class.length > dependencies.length + blanks.length) {
    const fix = `Add @Injectable() and @Inject(token), give it a default value, or pass an instance: new ${Class.name}(…).`;
    findings.push({ code: 'UNKNOWN_ARGUMENT', message: `${subject} takes an argument that has no token.\n${fix}` });
  }
  const hook = LIFECYCLE_HOOKS.find((name) => name in Class.prototype);
  if (hook) findings.push({ code: 'INVALID', message: `${subject} has ${hook}. For that to be called, ${register}.` });
  return findings;
}

/** Says so if there is an interceptor among these, and RxJS cannot be loaded. */
export function rxjsFindings(enhancers: readonly Enhancer[]): Finding[] {
  const interceptor = enhancers.find(({ kind }) => kind === 'interceptors');
  try {
    if (interceptor) loadRxjs();
    return [];
  } catch (error) {
    if (!(error instanceof SlicewireError)) throw error;
    return [{ code: error.code, message: `${subjectOf(interceptor!)} works with Observables. ${error.message}` }];
  }
}
