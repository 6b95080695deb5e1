import { SlicewireError } from '../../index';
import { Markup, type ViewFormat } from '../markup/markup';
import type { Template, TemplateEnvironment } from './template';
import { pathsOfPartial, type TemplateLoader } from './template-loader';

const MAX_DEPTH = 200;

/** Runs the template, the layout and the partials of one rendering, and collects what they print. */
export class TemplateRunner {
  readonly #loader: TemplateLoader;
  readonly #format: ViewFormat;
  readonly #environment: TemplateEnvironment;
  readonly #partials = new Map<string, Template>();
  /** The folder of the view's template, where partials are looked for first. */
  #viewFolder = '';
  #depth = 0;

  constructor(loader: TemplateLoader, format: ViewFormat, { context, helpers }: Omit<TemplateEnvironment, 'output'>) {
    this.#loader = loader;
    this.#format = format;
    this.#environment = { output: '', context, helpers };
  }

  /** Loads the view's own template, from the first of its possible names that exists, and remembers its folder. */
  loadViewTemplate(viewName: string, names: readonly string[]): Template {
    const template = this.#loader.get(`template for ${viewName}`, names, this.#format);
    this.#viewFolder = names.find((name) => this.#loader.find([name], this.#format))!.replace(/\/?[^/]*$/, '');
    return template;
  }

  /** A layout that has been named must exist as HTML. In the other formats it is optional, as the default one is. */
  loadLayout(layout: string | false | undefined): Template | undefined {
    if (layout === false) return undefined;
    const names = [`layouts/${layout ?? 'app'}`];
    const isRequired = layout && this.#format === 'html';
    return isRequired
      ? this.#loader.get(`layout '${layout}'`, names, this.#format)
      : this.#loader.find(names, this.#format);
  }

  run(template: Template, locals: object): Markup {
    return this.capture(() => template.run(this.#environment, locals));
  }

  runPartial(name: string, locals: object): Markup {
    let template = this.#partials.get(name);
    if (!template) {
      template = this.#loader.get(`partial '${name}'`, pathsOfPartial(String(name), this.#viewFolder), this.#format);
      this.#partials.set(name, template);
    }
    return this.run(template, locals);
  }

  /** Runs a block of a template, and returns what it prints instead of adding that to the page. */
  capture(block: () => unknown): Markup {
    const environment = this.#environment;
    const before = environment.output;
    environment.output = '';
    try {
      if (++this.#depth > MAX_DEPTH)
        throw new SlicewireError('TEMPLATE_FAILED', `Partials are nested ${MAX_DEPTH} deep. Does one render itself?`);
      block();
      return new Markup(environment.output, this.#format);
    } finally {
      this.#depth--;
      environment.output = before;
    }
  }
}
