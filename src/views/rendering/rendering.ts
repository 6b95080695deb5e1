import { VIEW_CONTEXT_KEY, VIEW_HELPERS_KEY } from '../../common/view-keys';
import type { Request } from '../../http/index';
import type { Overrides, Slice } from '../../index';
import type { Inflector } from '../../standard/index';
import type { ViewFormat } from '../markup/markup';
import type { TemplateLoader } from '../templates/template-loader';
import { TemplateRunner } from '../templates/template-runner';
import { ViewContext } from './context';
import { attachToRendering, type RenderingMember } from './rendering-member';
import type { SupportClass } from './support-class';

export interface RenderingSetup {
  readonly slice: Slice;
  readonly inflector: Inflector;
  readonly format: ViewFormat;
  readonly request: Request | undefined;
  readonly loader: TemplateLoader;
  /** The app's classes for the context, the helpers, the parts and the scopes, by key. */
  readonly classes: ReadonlyMap<string, SupportClass>;
  /** The request-scoped dependencies of those classes, by the same keys. */
  readonly scopedValues: ReadonlyMap<string, Overrides> | undefined;
  /** Used if the app has no class for the helpers. */
  readonly DefaultHelpers: new () => RenderingMember;
}

/** One rendering of one view. It constructs the objects that its templates use, and shares them with no other. */
export class Rendering {
  readonly slice: Slice;
  readonly inflector: Inflector;
  readonly format: ViewFormat;
  readonly request: Request | undefined;
  readonly context: ViewContext;
  readonly helpers: RenderingMember;
  readonly templates: TemplateRunner;
  readonly #classes: RenderingSetup['classes'];
  readonly #scopedValues: RenderingSetup['scopedValues'];

  constructor({ slice, inflector, format, request, loader, classes, scopedValues, DefaultHelpers }: RenderingSetup) {
    this.slice = slice;
    this.inflector = inflector;
    this.format = format;
    this.request = request;
    this.#classes = classes;
    this.#scopedValues = scopedValues;
    this.context = this.create<ViewContext>(VIEW_CONTEXT_KEY) ?? attachToRendering(new ViewContext(), this);
    this.helpers = this.create(VIEW_HELPERS_KEY) ?? attachToRendering(new DefaultHelpers(), this);
    this.templates = new TemplateRunner(loader, format, { context: this.context, helpers: this.helpers });
  }

  hasClass(key: string): boolean {
    return this.#classes.has(key);
  }

  /** A new instance of the class with a key such as `views.parts.book`, if the app has such a class. */
  create<T extends RenderingMember>(key: string): T | undefined {
    const instance = this.#classes.get(key)?.construct(this.#scopedValues?.get(key));
    return instance && attachToRendering(instance as T, this);
  }
}
