import type { RenderCall } from '../http/index';
import { SlicewireError, checkOptions, type Slice } from '../index';
import { SLICE, isView, layoutOf, templateNamesOf } from './declarations/view-metadata';
import { expose } from './declarations/exposures';
import { FORMATS, type ViewFormat } from './markup/markup';
import { SliceViews } from './slice-views';

/**
 * The options of `render`.
 *
 * @example
 * await render(new Welcome(), { user }, { format: 'txt', layout: false });
 */
export interface RenderOptions {
  /** `'html'`, `'xml'`, `'json'` or `'txt'`. Defaults to `'html'`. */
  readonly format?: string;
  /** Takes the place of the view's own. */
  readonly layout?: string | false;
  /** Values that are added to the context, or replace its own. */
  readonly context?: object;
}

const ALIASES: Readonly<Record<string, ViewFormat>> = { text: 'txt', plain: 'txt', atom: 'xml', rss: 'xml' };

const templateNames = new WeakMap<object, readonly string[]>();

/**
 * Renders a view with no request, as for a mail, a job or a test.
 *
 * @example
 * const text = await render(new Welcome(), { user }, { format: 'txt' });
 */
export async function render(view: object, input: object = {}, options: RenderOptions = {}): Promise<string> {
  checkOptions('render()', options, ['format', 'layout', 'context']);
  return (await renderView(view, input, options))!;
}

/** Gives `undefined` only if the view stands in for another, as `new` does for `create`, and lacks the format. */
export async function renderView(
  view: object,
  input: object,
  { format: wanted = 'html', layout, context = {} }: RenderOptions,
  { request, scope, isStandIn }: Partial<RenderCall> = {},
): Promise<string | undefined> {
  const views = await SliceViews.load(sliceOf(view));
  const prototype: object = Object.getPrototypeOf(view);
  if (!templateNames.has(view)) templateNames.set(view, templateNamesOf(prototype, views.slice));
  const names = templateNames.get(view)!;
  const format = formatOf(wanted);
  if (isStandIn && !(format && views.templateLoader().find(names, format))) return undefined;
  if (!format)
    throw new SlicewireError('INVALID', `Views have no format '${wanted}'. They have ${FORMATS.join(', ')}.`);
  const rendering = views.createRendering(format, request, scope && (await views.resolveScopedValues(scope)));
  const { templates } = rendering;
  const template = templates.loadViewTemplate(view.constructor.name, names);
  const layoutTemplate = templates.loadLayout(layout ?? layoutOf(prototype) ?? views.layout);

  // Fill the context first, because the view's exposures may use parts that read it.
  const define = (name: string, value: unknown): unknown =>
    Object.defineProperty(rendering.context, name, { value, configurable: true });
  for (const [name, value] of Object.entries(context)) define(name, value);
  for (const [name, value] of await expose(rendering.context, {}, rendering, context)) define(name, value);

  const [locals, layoutLocals]: Record<string, unknown>[] = [{}, {}];
  for (const [name, value, options] of await expose(view, input, rendering)) {
    if (!options.private) locals![name] = value;
    if (options.layout) layoutLocals![name] = value;
  }
  const content = templates.run(template, locals!);
  return (layoutTemplate ? templates.run(layoutTemplate, { ...layoutLocals, content }) : content).text;
}

function sliceOf(view: object): Slice {
  if (!isView(Object.getPrototypeOf(Object(view)))) {
    const fix = typeof view === 'function' ? `Pass new ${view.name}().` : 'Mark its class @View().';
    throw new SlicewireError('INVALID', `render() takes an instance of a view. ${fix}`);
  }
  const slice = Reflect.get(view, SLICE) as Slice | undefined;
  if (slice) return slice;
  const message = `${view.constructor.name} belongs to no app, so it has no templates. Prepare or boot an app with views() before you construct it.`;
  throw new SlicewireError('NO_VIEWS', message);
}

/** An action may name its format by a media type. */
function formatOf(wanted: string): ViewFormat | undefined {
  const name = String(wanted).replace(/^.*[/+]/, '');
  return FORMATS.find((each) => each === (ALIASES[name] ?? name));
}
