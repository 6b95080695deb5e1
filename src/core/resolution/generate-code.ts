import { LIFECYCLE_HOOKS } from '../../common/lifecycle-hooks';
import { onlyAssignsFields } from '../classes/class-syntax';
import { construct } from '../classes/construct';
import { UNDEFINED } from '../instances/scope-store';
import { runAt } from '../lifecycle/construction-site';
import { constructionFailed } from '../lifecycle/run-time-errors';
import type { Binding } from '../modules/binding';
import type { ResolutionPath } from '../modules/resolution-path';
import { planNeedsScope, suitsPlans, type Builder, type PlanRuntime, type PlanStep, type WorkStep } from './plan';

let functionCount = 0;

/**
 * Writes a plan as one JavaScript function, which calls each constructor directly. The source holds only numbers and
 * names made here: classes, keys and values reach it as constants.
 */
export function generateCode(plan: WorkStep, runtime: PlanRuntime): Builder {
  const constants = new Map<unknown, string>();
  const constant = (value: unknown): string => {
    // A Map takes -0 for 0.
    if (Object.is(value, -0)) return '-0';
    return constants.get(value) ?? constants.set(value, `c${constants.size}`).get(value)!;
  };
  /** The generated variable `at` is the index here of the step whose code is running, or -1. */
  const paths: ResolutionPath[] = [];
  const statements: string[] = [];

  const resolveCall = (path: ResolutionPath): string => `${constant(runtime)}.resolve(${constant(path)}, scope)`;

  /** The expression that calls a constructor or factory, at its site unless it can run no `new` of its own. */
  const usersCall = (binding: Binding, args: string): string => {
    const { recipe, blueprint } = binding;
    const call =
      recipe.kind === 'factory'
        ? `${constant(recipe.entry)}.useFactory(${args})`
        : blueprint!.fields.length > 0
          ? `${constant(construct)}(${constant(blueprint)}, [${args}])`
          : `new ${constant(blueprint!.Target)}(${args})`;
    if (recipe.kind === 'class' && onlyAssignsFields(blueprint!.Target)) return call;
    return `${constant(runAt)}(${constant(runtime)}.siteOf(${constant(binding)}, scope), () => ${call})`;
  };

  /** Writes the statements for a step and gives the name of its value. `filled` names the slots read before. */
  const write = (step: PlanStep, filled: Map<number, string>): string => {
    if (step.kind === 'constant') return constant(step.value);
    const { kind, slot, path } = step;
    if (slot !== undefined && filled.has(slot)) return filled.get(slot)!;
    const at = paths.push(path) - 1;
    const name = `v${at}`;
    statements.push(slot === undefined ? `let ${name};` : `let ${name} = slots[${slot}]; if (${name} === undefined) {`);
    const filledBelow = slot === undefined ? filled : new Map(filled);
    const args = step.args.map((arg) => write(arg, filledBelow)).join();
    if (kind === 'resolve') statements.push(`at = -1; ${name} = ${resolveCall(path)};`);
    else statements.push(`at = ${at}; ${name} = ${usersCall(path.binding, args)};`);
    if (kind === 'factory') {
      const needsKeeping = ['then', ...LIFECYCLE_HOOKS]
        .map((member) => `${name}?.${member} !== undefined`)
        .join(' || ');
      const frame = `{ ...${constant(path)}, args: [${args}], scope }`;
      statements.push(`at = -1; if (${needsKeeping}) ${constant(runtime)}.keep(${frame}, ${name});`);
    }
    if (slot === undefined) return name;
    const stored = kind === 'class' ? name : `${name} === undefined ? ${constant(UNDEFINED)} : ${name}`;
    statements.push(`slots[${slot}] = ${stored}; } else if (${name} === ${constant(UNDEFINED)}) ${name} = undefined;`);
    filled.set(slot, name);
    return name;
  };

  const result = write(plan, new Map());
  const fail = constant((at: number, error: unknown) => (at < 0 ? error : constructionFailed(paths[at]!, error)));
  const guard = planNeedsScope(plan)
    ? `if (!${constant(suitsPlans)}(scope)) return ${resolveCall(plan.path)}; const { slots } = scope;`
    : '';
  // The engine would share one type profile between functions of equal source, so each gets a number.
  const source = `'use strict'; const [${[...constants.values()]}] = constants;
    return function build${functionCount++}(scope) {
      ${guard} let at = -1;
      try { ${statements.join('\n')} return ${result}; } catch (error) { throw ${fail}(at, error); }
    };`;
  return new Function('constants', source)([...constants.keys()]);
}
