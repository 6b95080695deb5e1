import { SlicewireError, checkOptions } from '../../index';
import { Form, type FormOptions } from '../forms/form';
import { Markup, escapeHtml, printXml, raw } from '../markup/markup';
import { tag, xmlTag, type Attributes } from '../markup/tag';
import type { ViewContext } from '../rendering/context';
import { RenderingMember, renderingOf } from '../rendering/rendering-member';
import { assertNotPart } from './part';
import { createScope, type ViewScope } from './scope';

/** The first two are ours, and the rest are those of `Intl.NumberFormat`. */
const NUMBER_OPTIONS = `locale precision localeMatcher numberingSystem style currency currencyDisplay currencySign unit
  unitDisplay minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits
  maximumSignificantDigits roundingPriority roundingIncrement roundingMode trailingZeroDisplay notation compactDisplay
  useGrouping signDisplay`.split(/\s+/);

const MOST_NUMBER_FORMATS = 100;

/** Cached, because constructing a format takes far longer than rendering a page. */
const numberFormats = new Map<string, Intl.NumberFormat>();

/**
 * The functions that every template sees by bare name. A slice's `views/helpers.ts` extends it.
 *
 * @example
 * @Injectable()
 * export class SiteHelpers extends Helpers {
 *   stars(count: number) { return this.tag('span', { class: 'stars' }, '★'.repeat(count)); }
 * }
 */
export class Helpers extends RenderingMember {
  get context(): ViewContext {
    return renderingOf(this).context;
  }

  /** Renders a partial: `shared/card` is `shared/_card.html.eta`. It sees `locals`, and not the view's exposures. */
  render(partial: string, locals: object = {}): Markup {
    assertNotPart(partial, locals);
    return renderingOf(this).templates.runPartial(partial, locals);
  }

  /** An instance of the class in `views/scopes/` that has this name. */
  scope(name: string, locals: object = {}): ViewScope<object> {
    return createScope(renderingOf(this), name, locals);
  }

  /** What a block of the template prints, as a value. */
  capture(block: () => unknown): Markup {
    return renderingOf(this).templates.capture(block);
  }

  raw(text: unknown): Markup {
    return raw(text);
  }

  escapeHtml(value: unknown): Markup {
    return renderingOf(this).format === 'xml' ? new Markup(printXml(value), 'xml') : escapeHtml(value);
  }

  tag(name: string, attributes?: Attributes, content?: unknown): Markup {
    return (renderingOf(this).format === 'xml' ? xmlTag : tag)(name, attributes, content);
  }

  /** A link. It refuses a `javascript:` URL. */
  linkTo(content: unknown, url: string | URL, attributes?: Attributes): Markup {
    if (url === undefined || url === null) throw new SlicewireError('INVALID', 'linkTo(content, url) needs a URL.');
    return this.tag('a', { href: url, ...attributes }, content);
  }

  /** The options are `Intl.NumberFormat`'s, a `locale` (`'en'`), and `precision` for a fixed number of decimals. */
  formatNumber(
    number: number | bigint | string | null | undefined,
    options: Intl.NumberFormatOptions & { locale?: string; precision?: number } = {},
  ): string {
    if (number === undefined || number === null) return '';
    if (String(number).trim() === '' || Number.isNaN(Number(number)))
      throw new SlicewireError('INVALID', `formatNumber takes a number, and '${number}' is none.`);
    const key = JSON.stringify(options);
    if (!numberFormats.has(key)) {
      checkOptions('formatNumber()', options, NUMBER_OPTIONS, { unrelated: 'warn' });
      const { locale = 'en', precision, ...rest } = options;
      const digits = { minimumFractionDigits: precision, maximumFractionDigits: precision };
      if (numberFormats.size === MOST_NUMBER_FORMATS) numberFormats.clear();
      numberFormats.set(key, new Intl.NumberFormat(locale, { ...digits, ...rest }));
    }
    return numberFormats.get(key)!.format(number as number);
  }

  /** A form whose fields are named `name[field]`, or just `field` if the name is empty. */
  formFor(name: string, url: string, options?: FormOptions): Form {
    return new Form(name, url, options ?? {}, this.context);
  }

  assetUrl(name: string): string {
    return this.context.assets.url(name);
  }

  javascriptTag(name: string, attributes?: Attributes): Markup {
    const { url, ...checks } = this.#link(name, '.js');
    return tag('script', { src: url, type: 'module', ...checks, ...attributes });
  }

  stylesheetTag(name: string, attributes?: Attributes): Markup {
    const { url, ...checks } = this.#link(name, '.css');
    return tag('link', { rel: 'stylesheet', href: url, ...checks, ...attributes });
  }

  imageTag(name: string, attributes?: Attributes): Markup {
    return tag('img', { src: this.assetUrl(name), alt: '', ...attributes });
  }

  #link(name: string, extension: string): { url: string; integrity?: string; crossorigin?: string } {
    const { assets } = this.context;
    const file = name.endsWith(extension) ? name : name + extension;
    const integrity = assets.integrity(file);
    return { url: assets.url(file), integrity, crossorigin: integrity && 'anonymous' };
  }
}
