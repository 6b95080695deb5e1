import { RENDER, type Renderable } from '../http/index';
import { Inject, Injectable, Optional, Slice, checkOptions, type Class } from '../index';
import { SLICE, declarations, type ViewOptions } from './declarations/view-metadata';
import { renderView } from './render';

const INJECTABLE_OPTIONS = ['key', 'scope', 'register'];

const renderForAction: Renderable[typeof RENDER] = function (this: object, input, call) {
  return renderView(this, input, { format: call.format, layout: call.layout, context: call.context }, call);
};

/**
 * Marks an injectable class whose exposures fill a template.
 *
 * @example
 * @View({ layout: 'app' })
 * export class Show {
 *   @Expose() book({ id }: { id: number }) { return this.books.get(id); }
 * }
 */
export function View(options: ViewOptions = {}): <C extends Class>(Class: C, context?: ClassDecoratorContext) => C {
  const { template, layout } = options;
  const injectable = Object.fromEntries(Object.entries(options).filter(([name]) => INJECTABLE_OPTIONS.includes(name)));
  return (Class, context) => {
    checkOptions(`@View on ${Class.name}`, options, ['template', 'layout', ...INJECTABLE_OPTIONS], {
      unrelated: 'warn',
    });
    declarations.set(Class.prototype, { template, layout });
    Object.defineProperty(Class.prototype, RENDER, { value: renderForAction });
    Inject(Slice)(Class.prototype, SLICE);
    Optional()(Class.prototype, SLICE);
    return Injectable(injectable)(Class, context);
  };
}
