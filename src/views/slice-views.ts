import { join } from 'node:path';
import type { Request } from '../http/index';
import type { Overrides, RequestScope, Slice } from '../index';
import { Inflector } from '../standard/index';
import { supportComponentsOf, toSupportClass } from './declarations/support-components';
import type { ViewFormat } from './markup/markup';
import { ownOptionsOf, selfAndAncestors, viewsFolderOf } from './options/views-options';
import { Helpers } from './presenters/helpers';
import { Rendering } from './rendering/rendering';
import type { SupportClass } from './rendering/support-class';
import { TemplateLoader } from './templates/template-loader';

/** The token of a map from template folders to their loader, through which an app and its forks share templates. */
export const TEMPLATE_LOADERS = Symbol('views.libraries');

const loaded = new WeakMap<Slice, Promise<SliceViews>>();

/** The layout, templates and supporting classes of one slice's views. What the slice lacks comes from its ancestors. */
export class SliceViews {
  readonly layout: string | false | undefined;
  readonly inflector: Inflector;
  readonly #folders: readonly string[];
  readonly #classes = new Map<string, SupportClass>();
  readonly #classesNeedingScope: SupportClass[] = [];

  constructor(readonly slice: Slice) {
    const layouts = selfAndAncestors(slice).map((each) => ownOptionsOf(each).layout);
    this.layout = layouts.find((layout) => layout !== undefined);
    this.inflector = slice.has(Inflector) ? slice.get(Inflector) : new Inflector();
    this.#folders = templateFoldersOf(slice);
  }

  /** Loads the supporting classes once, and starts their dependencies, so that a template can construct them at once. */
  static load(slice: Slice): Promise<SliceViews> {
    let views = loaded.get(slice);
    if (views) return views;
    loaded.set(slice, (views = new SliceViews(slice).#loadClasses()));
    views.catch(() => loaded.delete(slice));
    return views;
  }

  /** In development each call gives a new loader, so that an edited template is read again. */
  templateLoader(): TemplateLoader {
    if (this.slice.app.env === 'development') return new TemplateLoader(this.#folders);
    const loaders = this.slice.get<Map<string, TemplateLoader>>(TEMPLATE_LOADERS);
    const key = this.#folders.join('\0');
    return loaders.get(key) ?? loaders.set(key, new TemplateLoader(this.#folders)).get(key)!;
  }

  /** The request-scoped dependencies of the supporting classes, by the classes' keys. */
  async resolveScopedValues(scope: RequestScope): Promise<Map<string, Overrides>> {
    const values = new Map<string, Overrides>();
    for (const each of this.#classesNeedingScope) values.set(each.key, await each.resolveScopedValues(scope));
    return values;
  }

  createRendering(format: ViewFormat, request?: Request, scopedValues?: ReadonlyMap<string, Overrides>): Rendering {
    return new Rendering({
      slice: this.slice,
      inflector: this.inflector,
      format,
      request,
      loader: this.templateLoader(),
      classes: this.#classes,
      scopedValues,
      DefaultHelpers: Helpers,
    });
  }

  async #loadClasses(): Promise<this> {
    await this.slice.app.preload();
    for (const owner of selfAndAncestors(this.slice)) {
      for (const component of supportComponentsOf(owner)) {
        if (this.#classes.has(component.key!)) continue;
        const supportClass = toSupportClass(owner, component);
        await supportClass.startDependencies();
        this.#classes.set(supportClass.key, supportClass);
        if (supportClass.hasScopedDependencies) this.#classesNeedingScope.push(supportClass);
      }
    }
    return this;
  }
}

/** The `templates/` folders of a slice and its ancestors, the nearest first. */
export function templateFoldersOf(slice: Slice): string[] {
  const folders = new Set(selfAndAncestors(slice).flatMap((each) => viewsFolderOf(each) ?? []));
  return [...folders].map((folder) => join(folder, 'templates'));
}
