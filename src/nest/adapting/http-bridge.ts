import type { NestBridge } from '../../common/http-tokens';
import type { ModuleGraph } from '../reading/module-graph';
import type { CustomProvider } from '../reading/providers';
import { classOf, listsOf } from '../reading/references';

/** An entry of `RouterModule.register`. A child may also be a module. */
interface RouteTree {
  readonly path?: string;
  readonly module?: unknown;
  readonly children?: readonly unknown[];
}

export function createBridge({ modules }: ModuleGraph, common: NestBridge['common']): NestBridge {
  const paths = new Map<unknown, string>();
  const controllers = new Map<unknown, unknown[]>();
  for (const { definition, reference, providers } of modules.filter(({ isNest }) => isNest)) {
    for (const Module of new Set([classOf(definition), classOf(reference)]))
      controllers.set(Module, [...(controllers.get(Module) ?? []), ...listsOf(definition, 'controllers').flat()]);
    if (classOf(definition).name !== 'RouterModule') continue;
    const routes = providers.find(({ token }) => typeof token === 'symbol' && token.description === 'ROUTES');
    if (routes) addPaths(paths, (routes.declared as CustomProvider).useValue as unknown[], '');
  }
  return { common, paths, controllers };
}

function addPaths(paths: Map<unknown, string>, entries: readonly unknown[], above: string): void {
  for (const entry of entries) {
    const { path = '', module, children = [] } = (typeof entry === 'function' ? { module: entry } : entry) as RouteTree;
    if (module) paths.set(module, `${above}/${path}`);
    addPaths(paths, children, `${above}/${path}`);
  }
}

/** Nest 12 is an ES module, which Jest's `require` cannot load. */
export async function loadNestCommon(): Promise<NestBridge['common']> {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- inside Jest, this gives the tests' own copy
    return require('@nestjs/common');
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('ERR_REQUIRE_')) throw error;
    return import('@nestjs/common');
  }
}
