import { onlyAssignsFields } from '../decorators/class-syntax';
import { construct } from '../decorators/construct';
import type { FactoryEntry } from '../decorators/entries';
import { buildNow } from './build-now';
import { current, runAt } from './construction-site';
import type { Container } from './container';
import { adopt, failureOf } from './create';
import { notReady } from './failures';
import { HOOKS } from './held';
import type { Step, Work } from './plan';
import { UNDEFINED, type ScopeState } from './scope-state';
import { siteOf } from './slice-site';

export type Maker = (scope: ScopeState | undefined) => unknown;

let generated = 0;

/** Turns a plan into one function: generated code, or closures where the runtime forbids that. */
export function compile(container: Container, plan: Work): Maker {
  try {
    return generate(container, plan);
  } catch (error) {
    if ((error as Error).name !== 'EvalError') throw error;
  }
  const [make, interpret] = [close(container, plan), interpreter(container, plan)];
  return needsScope(plan) ? (scope) => (isPlain(scope) ? make(scope) : interpret(scope)) : make;
}

/** The source holds only numbers and names made here. Classes, keys and values reach it as constants. */
function generate(container: Container, plan: Work): Maker {
  const constants = new Map<unknown, string>();
  const constant = (value: unknown): string => {
    // A Map takes -0 for 0.
    if (Object.is(value, -0)) return '-0';
    return constants.get(value) ?? constants.set(value, `c${constants.size}`).get(value)!;
  };
  const ambient = constant(current);
  let setsSite = false;
  const trails: Work['trail'][] = [];
  const lines: string[] = [];

  /** Writes the statements for a step and gives the name of its value. `filled` names the slots read before. */
  const write = (step: Step, filled: Map<number, string>): string => {
    if (step.kind === 'constant') return constant(step.value);
    const { kind, slot, trail } = step;
    if (slot !== undefined && filled.has(slot)) return filled.get(slot)!;
    const at = trails.push(trail) - 1;
    const name = `v${at}`;
    lines.push(slot === undefined ? `let ${name};` : `let ${name} = slots[${slot}]; if (${name} === undefined) {`);
    const below = slot === undefined ? filled : new Map(filled);
    const args = step.args.map((arg) => write(arg, below)).join();
    const { blueprint, recipe } = trail.binding;
    if (kind === 'factory' || (kind === 'class' && !onlyAssignsFields(blueprint!.Target))) {
      lines.push(`${ambient}.site = ${constant(siteOf(container, trail.binding))};`);
      setsSite = true;
    }
    if (kind === 'interpret') {
      lines.push(`at = -1; ${name} = ${constant(interpreter(container, step))}(scope);`);
    } else if (kind === 'factory') {
      const signs = ['then', ...HOOKS].map((member) => `${name}?.${member} !== undefined`).join(' || ');
      lines.push(
        `at = ${at}; ${name} = ${constant((recipe as { entry: FactoryEntry }).entry)}.useFactory(${args}); at = -1;`,
      );
      lines.push(`if (${signs}) ${constant(adopter(container, step))}(scope, [${args}], ${name});`);
    } else if (blueprint!.fields.length > 0) {
      lines.push(`at = ${at}; ${name} = ${constant(construct)}(${constant(blueprint)}, [${args}]);`);
    } else {
      lines.push(`at = ${at}; ${name} = new ${constant(blueprint!.Target)}(${args});`);
    }
    if (slot === undefined) return name;
    const stored = kind === 'class' ? name : `${name} === undefined ? ${constant(UNDEFINED)} : ${name}`;
    lines.push(`slots[${slot}] = ${stored}; } else if (${name} === ${constant(UNDEFINED)}) ${name} = undefined;`);
    filled.set(slot, name);
    return name;
  };

  const result = write(plan, new Map());
  const fail = constant((at: number, error: unknown) => (at < 0 ? error : failureOf(trails[at]!, error)));
  const guard = needsScope(plan)
    ? `if (!${constant(isPlain)}(scope)) return ${constant(interpreter(container, plan))}(scope); const { slots } = scope;`
    : '';
  // The engine would share one type profile between functions of equal source, so each gets a number.
  const source = `'use strict'; const [${[...constants.values()]}] = constants;
    return function make${generated++}(scope) {
      ${guard} let at = -1;
      ${setsSite ? `const { site, scope: outer } = ${ambient}; ${ambient}.scope = scope;` : ''}
      try { ${lines.join('\n')} return ${result}; } catch (error) { throw ${fail}(at, error); }
      ${setsSite ? `finally { ${ambient}.site = site; ${ambient}.scope = outer; }` : ''}
    };`;
  return new Function('constants', source)([...constants.keys()]);
}

function close(container: Container, step: Step): Maker {
  if (step.kind === 'constant') return () => step.value;
  const { kind, slot, trail } = step;
  const { binding } = trail;
  const makers = step.args.map((arg) => close(container, arg));
  const site = siteOf(container, binding);
  const adoptResult = adopter(container, step);
  const build: Maker = (scope) => {
    const args = makers.map((make) => make(scope));
    let made: unknown;
    try {
      made = runAt(site, scope, () =>
        binding.recipe.kind === 'factory'
          ? binding.recipe.entry.useFactory(...args)
          : construct(binding.blueprint!, args),
      );
    } catch (error) {
      throw failureOf(trail, error);
    }
    if (kind === 'factory') adoptResult(scope, args, made);
    else if (slot !== undefined) scope!.write(binding, made);
    return made;
  };
  if (kind === 'interpret') return interpreter(container, step);
  return slot === undefined ? build : (scope) => (scope!.read(binding) ?? { value: build(scope) }).value;
}

function interpreter(container: Container, { trail }: Work): Maker {
  return (scope) => buildNow(container, trail.binding, scope, trail.parent).value;
}

/** A factory may give a promise, or an object with hooks, on any call. */
function adopter(
  container: Container,
  { trail }: Work,
): (scope: ScopeState | undefined, args: unknown[], made: unknown) => void {
  return (scope, args, made) => {
    if (adopt(container, { ...trail, args, scope }, made) instanceof Promise) throw notReady(trail);
  };
}

function needsScope(step: Step): boolean {
  return step.kind !== 'constant' && (step.slot !== undefined || step.args.some(needsScope));
}

/** Whether there is a scope, and nothing in it is starting. */
function isPlain(scope: ScopeState | undefined): boolean {
  return scope !== undefined && (scope.lifetime === undefined || scope.lifetime.starting.size === 0);
}
