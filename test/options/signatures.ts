// Finds every object of options that the public API takes, with the TypeScript compiler.
import { join } from 'node:path';
import ts from 'typescript';

const root = join(__dirname, '../..');
const source = join(root, 'src');

function compile() {
  const files = Object.keys(require('../../package.json').exports)
    .filter((path) => path !== './package.json')
    .map((path) => join(source, path, 'index.ts'));
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram(files, ts.parseJsonConfigFileContent(config, ts.sys, root).options);
  const checker = program.getTypeChecker();
  const modules = files.map((file) => checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  return { checker, exported: modules.flatMap((module) => checker.getExportsOfModule(module)) };
}

const isOurs = (node?: ts.Node) => node !== undefined && join(node.getSourceFile().fileName).startsWith(source);
const isInternal = (node: ts.Node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');
const isPublic = (node?: ts.Declaration) =>
  isOurs(node) && !isInternal(node!) && !(ts.getCombinedModifierFlags(node!) & ts.ModifierFlags.Private);

/**
 * The names of the options, by where they go: `'listen(options)'`, `'new ValidationPipe(options)'`,
 * `'Response.fresh(validators)'`, or `'web(options).limits'` for options within options.
 */
export function findOptions(): Map<string, string[]> {
  const { checker, exported } = compile();
  const found = new Map<string, string[]>();

  /** Options are an object that is neither a function nor a class's instance, and of which a part may be left out. */
  function optionsIn(type: ts.Type): ts.Symbol[] {
    if (type.isUnion()) return type.types.flatMap(optionsIn);
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
    if (checker.isArrayLikeType(type) || type.getCallSignatures().length > 0) return [];
    if (type.symbol?.flags & ts.SymbolFlags.Class) return [];
    const properties = type.getProperties().filter(({ declarations }) => !declarations?.some(isInternal));
    return properties.some(({ flags }) => flags & ts.SymbolFlags.Optional) ? properties : [];
  }

  function visitValue(place: string, type: ts.Type): void {
    const options = optionsIn(type);
    if (options.length === 0) return;
    found.set(place, [...new Set([...(found.get(place) ?? []), ...options.map(({ name }) => name)])]);
    // What lies within a peer's option is the peer's to check.
    for (const option of options.filter(({ declarations }) => isOurs(declarations?.[0])))
      visitValue(`${place}.${option.name}`, checker.getTypeOfSymbol(option));
  }

  function visitSignatures(name: string, signatures: readonly ts.Signature[]): void {
    for (const { parameters } of signatures.filter(({ declaration }) => isPublic(declaration))) {
      for (const parameter of parameters) {
        const label = parameter.name.startsWith('__') ? 'options' : parameter.name;
        visitValue(`${name}(${label})`, checker.getTypeOfSymbol(parameter));
      }
    }
  }

  function visitType(name: string, type: ts.Type): void {
    visitSignatures(name, type.getCallSignatures());
    visitSignatures(`new ${name}`, type.getConstructSignatures());
    for (const member of type.getProperties().filter(({ declarations }) => isPublic(declarations?.[0]))) {
      const signatures = checker.getNonNullableType(checker.getTypeOfSymbol(member)).getCallSignatures();
      // Symbols and #private members have such names.
      if (!/^(__|#)/.test(member.name)) visitSignatures(`${name}.${member.name}`, signatures);
    }
  }

  for (const alias of exported) {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    if (symbol.flags & ts.SymbolFlags.Value) visitType(alias.name, checker.getTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Type) visitType(alias.name, checker.getDeclaredTypeOfSymbol(symbol));
  }
  return found;
}
