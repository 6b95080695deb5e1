import { construct } from '../classes/construct';
import { runAt } from '../lifecycle/construction-site';
import { constructionFailed } from '../lifecycle/run-time-errors';
import { generateCode } from './generate-code';
import { planNeedsScope, suitsPlans, type Builder, type PlanRuntime, type PlanStep } from './plan';

/** Turns a plan into one function: generated code, or closures where the runtime forbids that. */
export function compilePlan(plan: PlanStep, runtime: PlanRuntime): Builder {
  if (plan.kind === 'constant') return () => plan.value;
  try {
    return generateCode(plan, runtime);
  } catch (error) {
    if ((error as Error).name !== 'EvalError') throw error;
  }
  const build = toClosure(plan, runtime);
  if (!planNeedsScope(plan)) return build;
  return (scope) => (suitsPlans(scope) ? build(scope) : runtime.resolve(plan.path, scope));
}

function toClosure(step: PlanStep, runtime: PlanRuntime): Builder {
  if (step.kind === 'constant') return () => step.value;
  const { kind, slot, path } = step;
  if (kind === 'resolve') return (scope) => runtime.resolve(path, scope);
  const { binding } = path;
  const { recipe, blueprint } = binding;
  const builders = step.args.map((arg) => toClosure(arg, runtime));
  const build: Builder = (scope) => {
    const args = builders.map((buildArgument) => buildArgument(scope));
    let made: unknown;
    try {
      made = runAt(runtime.siteOf(binding, scope), () =>
        recipe.kind === 'factory' ? recipe.entry.useFactory(...args) : construct(blueprint!, args),
      );
    } catch (error) {
      throw constructionFailed(path, error);
    }
    if (kind === 'factory') runtime.keep({ ...path, args, scope }, made);
    else if (slot !== undefined) scope!.write(binding, made);
    return made;
  };
  return slot === undefined ? build : (scope) => (scope!.read(binding) ?? { value: build(scope) }).value;
}
