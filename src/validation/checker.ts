import type { ValidationArguments } from 'class-validator';
import { SlicewireError } from '../index';
import type { RuleMetadata } from './libraries';
import type { ValidateOptions } from './options';
import type { Field } from './plan';
import type { Reading } from './reading';
import type { Fault } from './result';
import { messageOf, type Constraint, type Rule } from './rule';
import { isTextRule } from './rule-names';
import { subjectsOf } from './subject';
import { Wiring } from './wiring';

type Verdict = Fault | undefined | Promise<Fault | undefined>;

/** Runs the rules of one validation. Verdicts keep the order of the fields, however long each takes. */
export class Checker {
  readonly verdicts: Verdict[] = [];
  isWaiting = false;
  readonly #wiring: Wiring;

  constructor(
    options: ValidateOptions,
    private readonly canWait: boolean,
  ) {
    this.#wiring = new Wiring(options, canWait);
  }

  check(reading: Reading): void {
    const { instance, plan, misreads, children } = reading;
    for (const field of plan.fields) {
      if (!(misreads && this.#reportMisreads(reading, field))) {
        const value = instance[field.name];
        if (!field.conditions.every((applies) => applies(instance, value))) continue;
        this.#checkField(reading, field, value);
      }
      if (children) for (const child of children.get(field) ?? []) this.check(child);
    }
  }

  #reportMisreads(reading: Reading, field: Field): boolean {
    const misreads = reading.misreads!.filter((misread) => misread.field === field);
    const rule = field.wordedCheck;
    for (const { path, value, message } of misreads) {
      const worded = rule && messageOf(rule, undefined, argumentsOf(reading, field, rule, value), field.key);
      this.verdicts.push({ path, message: worded ?? message });
    }
    return misreads.length > 0;
  }

  #checkField(reading: Reading, field: Field, value: unknown): void {
    const before = this.verdicts.length;
    for (const rule of field.rules) {
      if (rule.metadata.validateIf && !rule.metadata.validateIf(reading.instance, value)) continue;
      const subjects = subjectsOf(reading, field, rule, value);
      // A message such as that of `@Length` is worded from the text that was judged.
      const args = argumentsOf(reading, field, rule.metadata, rule.metadata.each ? value : subjects[0]);
      const constraint = rule.shared ?? this.#wiring.constraint(rule.Class);
      const verdict =
        constraint instanceof Promise
          ? constraint.then((started) => judge(rule, started, subjects, args, reading.prefix, field.key))
          : judge(rule, constraint, subjects, args, reading.prefix, field.key);
      if (verdict instanceof Promise) this.#expect(verdict, args);
      if (verdict) this.verdicts.push(verdict);
    }
    if (field.needsObject && (value === undefined || value === null) && this.verdicts.length === before) {
      this.verdicts.push({ path: reading.prefix + field.key, message: `${field.key} is required` });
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
  { plan, instance }: Reading,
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
  return isThenable(passed) ? Promise.resolve(passed).then(conclude) : conclude(passed);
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
  return answers.some(isThenable) ? Promise.all(answers).then((all) => all.every(Boolean)) : answers.every(Boolean);
}

function isThenable(answer: unknown): boolean {
  return typeof (answer as PromiseLike<unknown> | undefined)?.then === 'function';
}
