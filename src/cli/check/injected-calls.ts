import type * as Swc from '@swc/core';
import type { Spanned } from '../project/syntax';
import type { ClassSource, SourceFile } from './source-file';

/** A parameter or a field whose default is `injected()`. */
export interface InjectedCall {
  readonly file: SourceFile;
  readonly line: number;
  /** Such as `mailer`, or `{ host, port }`. */
  readonly name: string;
}

export interface ConstructorParameter extends InjectedCall {
  readonly owner: ClassSource;
  readonly index: number;
  readonly type: Swc.TsType | undefined;
  readonly hasInject: boolean;
}

export interface InjectedField extends InjectedCall {
  readonly owner: ClassSource;
}

type Parameter = Swc.Param | Swc.TsParameterProperty | Swc.Pattern;

const LIBRARY = /^slicewire(-core)?$/;

export function constructorParametersIn(file: SourceFile): ConstructorParameter[] {
  return file.classes.flatMap((owner) =>
    (owner.constructorNode?.params ?? []).flatMap((parameter, index) => {
      const pattern = injectedPattern(file, parameter);
      if (!pattern) return [];
      const type = annotationOf(pattern)?.typeAnnotation;
      const hasInject = decoratorsOf(file, parameter).includes('Inject');
      return { ...describe(file, pattern), owner, index, type, hasInject };
    }),
  );
}

/** The parameters of methods and functions. One with a decorator such as `@Body()` is left to that decorator. */
export function otherParametersIn(file: SourceFile): InjectedCall[] {
  const methods = ['ClassMethod', 'PrivateMethod'].flatMap((type) => file.all<Swc.ClassMethod>(type as 'ClassMethod'));
  const functions = ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression', 'MethodProperty'].flatMap(
    (type) => file.all<Swc.Node & { params?: Parameter[]; function?: Swc.Fn }>(type),
  );
  return [...methods, ...functions]
    .flatMap((node): Parameter[] => node.function?.params ?? ('params' in node ? node.params! : []))
    .filter((parameter) => decoratorsOf(file, parameter).length === 0)
    .flatMap((parameter) => injectedPattern(file, parameter) ?? [])
    .map((pattern) => describe(file, pattern));
}

export function fieldsIn(file: SourceFile): InjectedField[] {
  return file.classes.flatMap((owner) =>
    owner.members.flatMap(({ name, node }) =>
      'value' in node && isInjectedCall(file, node.value) ? { file, line: file.lineOf(node.key), name, owner } : [],
    ),
  );
}

function injectedPattern(file: SourceFile, parameter: Parameter): Swc.AssignmentPattern | undefined {
  const pattern = 'pat' in parameter ? parameter.pat : 'param' in parameter ? parameter.param : parameter;
  return pattern.type === 'AssignmentPattern' && isInjectedCall(file, pattern.right) ? pattern : undefined;
}

function annotationOf({ left }: Swc.AssignmentPattern): Swc.TsTypeAnnotation | undefined {
  return ('typeAnnotation' in left && (left.typeAnnotation as Swc.TsTypeAnnotation)) || undefined;
}

function describe(file: SourceFile, pattern: Swc.AssignmentPattern): InjectedCall {
  const { left } = pattern;
  const end = annotationOf(pattern)?.span.start;
  const { span } = left as Spanned;
  const name =
    left.type === 'Identifier' ? file.nameOf(left) : file.textOf({ span: { ...span, end: end ?? span.end } });
  return { file, line: file.lineOf(left as Spanned), name: name.replace(/\s+/g, ' ').trim() };
}

/** The decorators on a parameter, by their exported names and not by local aliases. */
function decoratorsOf(file: SourceFile, parameter: Parameter): string[] {
  return ('decorators' in parameter ? (parameter.decorators ?? []) : []).map(({ expression }) => {
    const callee = expression.type === 'CallExpression' ? expression.callee : expression;
    const name = file.textOf(callee as Spanned);
    return file.importOf(name)?.imported ?? name.split('.').at(-1)!;
  });
}

function isInjectedCall(file: SourceFile, value: Swc.Expression | undefined): boolean {
  switch (value?.type) {
    case 'ParenthesisExpression':
    case 'TsAsExpression':
    case 'TsNonNullExpression':
    case 'TsTypeAssertion':
      return isInjectedCall(file, value.expression);
    case 'CallExpression': {
      const [name, member] = file.textOf(value.callee as Spanned).split('.');
      const source = file.importOf(name!);
      if (!source || (member ?? source.imported) !== 'injected') return false;
      // The app's own files may re-export it.
      return LIBRARY.test(source.from) || source.from.startsWith('.');
    }
    default:
      return false;
  }
}
