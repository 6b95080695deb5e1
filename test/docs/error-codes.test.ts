import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './pages';

const read = (path: string) => readFileSync(join(root, path), 'utf8');
const codeInTable = /^\| `([A-Z_]+)`/gm;

/** The upper-case strings that are given as `code`, or among the first two arguments of an error, `super` or a reporter. */
function codesIn(source: string): string[] {
  const codes: string[] = [];
  // Those that begin with ERR_ are Node's.
  const visit = (node: ts.Node) => {
    if (ts.isStringLiteral(node) && /^(?!ERR_)[A-Z][A-Z_]+$/.test(node.text) && isGivenAsCode(node))
      codes.push(node.text);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest, true));
  return codes;
}

function isGivenAsCode(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return isGivenAsCode(parent);
  if (ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent)) return parent.name.getText() === 'code';
  if (!ts.isCallOrNewExpression(parent)) return false;
  return (
    parent.arguments!.slice(0, 2).includes(node) && /(super|Error|report|\bwarn)$/.test(parent.expression.getText())
  );
}

test('codes are found in code, however it is laid out, and not in comments', () => {
  const source = `
    /** @example report({ code: 'IN_COMMENT' }) */
    class Failure extends Base {
      constructor(one) {
        super(
          one ? 'ONE' : 'MANY',
        );
        if (cause.code === 'ENOENT') report({ code: 'GONE' });
      }
    }`;

  expect(codesIn(source)).toEqual(['ONE', 'MANY', 'GONE']);
});

test('docs/reference/errors.md has one row for each error code in src/, and no others', () => {
  const sources = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' });
  const thrown = sources.filter((path) => path.endsWith('.ts')).flatMap((path) => codesIn(read(`src/${path}`)));
  const documented = [...read('docs/reference/errors.md').matchAll(codeInTable)].map((match) => match[1]);

  expect(thrown).toContain('MISSING');
  expect(documented.sort()).toEqual([...new Set(thrown)].sort());
});
