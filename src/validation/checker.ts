import type { ValidationArguments } from 'class-validator';
import { isPromise } from '../common/is-promise';
import { SlicewireError } from '../index';
import type { RuleMetadata } from './libraries';
import type { Policy, ValidateOptions } from './options';
import type { Field } from './plan';
import type { ParsedObject } from './parsed-object';
import type { Fault } from './result';
import { messageOf, type Constraint, type Rule } from './rule';
import { isTextRule } from './rule-names';
import { subjectsOf } from './subject';
import { ConstraintInjector } from './constraint-injector';

type Verdict = Fault | undefined | Promise<Fault | undefined>;

/** Runs the rules of one validation. Errors keep the order of the fields, however long each rule takes. */
export class Checker {
  readonly verdicts: Verdict[] = [];
  isWaiting = false;
  readonly #injector: ConstraintInjector;
  readonly #policy: Policy | undefined;

  constructor(
    options: ValidateOptions,
    private readonly canWait: boolean,
  ) {
    this.#injector = new ConstraintInjector(options, canWait);
    this.#policy = options.policy;
  }

  check(parsed: ParsedObject): void {
    const { instance, plan, mismatches, children, unknownKeys } = parsed;
    if (unknownKeys) {
      for (const key of unknownKeys)
        this.verdicts.push({ path: parsed.prefix + key, message: `property ${key} should not exist` });
    }
    for (const field of plan.fields) {
      if (!(mismatches && this.#reportMisreads(parsed, field))) {
        const value = instance[field.name];
        if (!field.conditions.every((applies) => applies(instance, value))) continue;
        this.#checkField(parsed, field, value);
      }
      if (children) for (const child of children.get(field) ?? []) this.check(child);
    }
  }

  #reportMisreads(parsed: ParsedObject, field: Field): boolean {
    const mismatches = parsed.mismatches!.filter((mismatch) => mismatch.field === field);
    const rule = field.customTypeCheck;
    for (const { path, value, message } of mismatches) {
      const worded = rule && messageOf(rule, undefined, argumentsOf(parsed, field, rule, value), field.key);
      this.verdicts.push({ path, message: worded ?? message });
    }
    return mismatches.length > 0;
  }

  #checkField(parsed: ParsedObject, field: Field, value: unknown): void {
    const before = this.verdicts.length;
    const isSkipped = this.#policy?.skipsMissing && (value === undefined || value === null);
    for (const rule of field.rules) {
      if (isSkipped && rule.metadata.type !== 'isDefined') continue;
      if (rule.metadata.validateIf && !rule.metadata.validateIf(parsed.instance, value)) continue;
      const subjects = subjectsOf(parsed, field, rule, value);
      // A message such as that of `@Length` depends on the value, so it is built from the text that the rule checked.
      const args = argumentsOf(parsed, field, rule.metadata, rule.metadata.each ? value : subjects[0]);
      const constraint = rule.shared ?? this.#injector.constraint(rule.Class);
      const verdict =
        constraint instanceof Promise
          ? constraint.then((started) => judge(rule, started, subjects, args, parsed.prefix, field.key))
          : judge(rule, constraint, subjects, args, parsed.prefix, field.key);
      if (verdict instanceof Promise) this.#expect(verdict, args);
      if (verdict) this.verdicts.push(verdict);
      if (verdict && this.#policy?.stopsAtFirstError && !(verdict instanceof Promise)) break;
    }
    if (field.needsObject && !isSkipped && (value === undefined || value === null) && this.verdicts.length === before) {
      this.verdicts.push({ path: parsed.prefix + field.key, message: `${field.key} is required` });
    }
  }

  #expect(verdict: Promise<unknown>, { targetName, property }: ValidationArguments): void {
    // If a later rule throws, nothing will await this one.
    verdict.catch(() => {});
    this.isWaiting = true;
    if (this.canWait) return;
    throw new SlicewireError(
      'ASYNC_CONSTRAINT',
      `${targetName}.${property} has an async constraint, which cannot run synchronously. Use await validate().`,
    );
  }
}

function argumentsOf(
  { plan, instance }: ParsedObject,
  field: Field,
  { constraints }: RuleMetadata,
  value: unknown,
): ValidationArguments {
  return { targetName: plan.name, property: field.name, object: instance, value, constraints };
}

function judge(
  rule: Rule,
  constraint: Constraint,
  subjects: unknown[],
  args: ValidationArguments,
  prefix: string,
  key: string,
): Verdict {
  const passed =
    subjects.length === 1
      ? ask(rule, constraint, subjects[0], args)
      : allPass(subjects.map((subject) => ask(rule, constraint, subject, args)));
  if (passed === true) return undefined;
  const conclude = (ok: unknown): Fault | undefined =>
    ok ? undefined : { path: prefix + key, message: messageOf(rule.metadata, constraint, args, key) };
  return isPromise(passed) ? Promise.resolve(passed).then(conclude) : conclude(passed);
}

function ask(rule: Rule, constraint: Constraint, value: unknown, args: ValidationArguments): unknown {
  try {
    return constraint.validate(value, args);
  } catch (error) {
    // `@IsEmail` and others measure text with encodeURI, which throws on half of a surrogate pair.
    if ((error as Error | undefined)?.name === 'URIError' && isTextRule(rule.metadata)) return false;
    throw error;
  }
}

function allPass(answers: unknown[]): boolean | Promise<boolean> {
  return answers.some(isPromise) ? Promise.all(answers).then((all) => all.every(Boolean)) : answers.every(Boolean);
}
