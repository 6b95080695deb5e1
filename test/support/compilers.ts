import { transformSync } from '@swc/core';
import ts from 'typescript';

const withTsc = (strict: boolean) => (source: string) =>
  ts.transpileModule(source, {
    compilerOptions: {
      strict,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      target: ts.ScriptTarget.ES2022,
    },
  }).outputText;

/** For `T | null`, SWC and a strict tsc emit `Object`, and a loose tsc emits `T`. */
export const compilers: Record<string, (source: string) => string> = {
  'strict tsc': withTsc(true),
  'loose tsc': withTsc(false),
  SWC: (source) =>
    transformSync(source, {
      isModule: false,
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    }).code,
};
