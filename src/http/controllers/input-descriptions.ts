import type { Class, Slice } from '../../index';
import type { Policy } from '../../validation/index';
import { globalEnhancersOf } from '../pipeline/enhancer';
import type { Handler, ParameterDeclaration } from './declarations';
import {
  DefaultValuePipe,
  ParseBoolPipe,
  ParseEnumPipe,
  ParseFloatPipe,
  ParseIntPipe,
  ParsePipe,
  ParseUUIDPipe,
  type ParsePipeOptions,
} from './pipes/parse';
import { ParseArrayPipe } from './pipes/parse-array';
import { ParseDatePipe } from './pipes/parse-date';
import type { Pipe } from './pipes/pipe';
import { ValidationPipe } from './pipes/validation';
import { isValidationPipe, pipesOf } from './piping';

/** What one of our `Parse…Pipe` classes accepts. */
export type ParsedAs =
  | { readonly kind: 'integer' | 'number' | 'boolean' | 'date' }
  | { readonly kind: 'uuid'; readonly version: string | undefined }
  | { readonly kind: 'enum'; readonly values: readonly unknown[] }
  | { readonly kind: 'list'; readonly items: Class | undefined };

/** One part of a request that an endpoint reads. */
export interface InputDescription {
  /** `merged` is an action's params: the query, the body and the path's variables as one object. */
  readonly source: 'param' | 'query' | 'body' | 'headers' | 'file' | 'files' | 'merged';
  /** The one key that is read. Without it, all of the source is. */
  readonly key?: string;
  /** A class, built-in or not, or a Standard Schema. */
  readonly type?: unknown;
  /** How a `ValidationPipe` departs from the usual check of that class. */
  readonly policy?: Policy;
  readonly parsedAs?: ParsedAs;
  /** Whether a pipe refuses a missing value. */
  readonly isRequired?: boolean;
  readonly defaultValue?: unknown;
  /** The names of the parameter's own pipes whose rules are unknown. */
  readonly otherPipes?: readonly string[];
  /** The status with which a bad value is refused. */
  readonly refusalStatus: number;
}

const DESCRIBED = ['param', 'query', 'body', 'headers'];

export function describeInputs(slice: Slice, handler: Handler): InputDescription[] {
  // A pipe that a factory makes is unknown until it has been built.
  const globalPipes = globalEnhancersOf(slice).pipes.flatMap(({ given }) => (given as Pipe | undefined) ?? []);
  return handler.parameters
    .filter(({ source, upload }) => upload ?? DESCRIBED.includes(source))
    .toSorted((one, other) => one.index - other.index)
    .map((parameter) => describeInput(handler, parameter, globalPipes));
}

function describeInput(handler: Handler, parameter: ParameterDeclaration, globalPipes: Pipe[]): InputDescription {
  const { upload } = parameter;
  if (upload) return { source: upload.many ? 'files' : 'file', key: upload.field, refusalStatus: 400 };
  const pipes = parameter.source === 'headers' ? [] : [...globalPipes, ...pipesOf(handler, parameter)];
  const parser = pipes.find((pipe) => isA(pipe, ParsePipe));
  const fallback = pipes.find((pipe) => pipe instanceof DefaultValuePipe);
  const validator = pipes.findLast((pipe) => pipe instanceof ValidationPipe);
  const options: ParsePipeOptions & { default?: unknown } = (parser && Reflect.get(parser, 'options')) ?? {};
  const hasDefault = (fallback && parser && pipes.indexOf(fallback) < pipes.indexOf(parser)) || options.default;
  const parsedAs = parser && describeParser(parser);
  const isKnown = (pipe: Pipe): boolean =>
    pipe === fallback || isValidationPipe(pipe) || (pipe === parser && !!parsedAs);
  return {
    source: parameter.source as InputDescription['source'],
    key: parameter.data as string | undefined,
    type: parameter.schema ?? validator?.expectedType ?? handler.types?.[parameter.index],
    policy: validator?.policy,
    parsedAs,
    isRequired: parser !== undefined && !options.optional && !hasDefault,
    defaultValue: fallback?.transform(undefined),
    otherPipes: parameter.pipes.filter((pipe) => !isKnown(pipe)).map(nameOf),
    refusalStatus: options.errorHttpStatusCode ?? validator?.refusalStatus ?? 400,
  };
}

function describeParser(pipe: Pipe): ParsedAs | undefined {
  if (isA(pipe, ParseIntPipe)) return { kind: 'integer' };
  if (isA(pipe, ParseFloatPipe)) return { kind: 'number' };
  if (isA(pipe, ParseBoolPipe)) return { kind: 'boolean' };
  if (isA(pipe, ParseDatePipe)) return { kind: 'date' };
  if (isA(pipe, ParseUUIDPipe)) return { kind: 'uuid', version: Reflect.get(pipe, 'uuidVersion') };
  if (isA(pipe, ParseArrayPipe)) return { kind: 'list', items: Reflect.get(pipe, 'expectedType') };
  return pipe instanceof ParseEnumPipe ? { kind: 'enum', values: pipe.enumValues } : undefined;
}

/** A pipe is listed as an instance or as its class. */
function isA(pipe: Pipe, Kind: Class): boolean {
  return pipe === Kind || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof Kind;
}

function nameOf(pipe: Pipe): string {
  return (typeof pipe === 'function' ? pipe : pipe.constructor).name;
}
