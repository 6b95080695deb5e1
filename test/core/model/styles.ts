import { Inject, Injectable, Optional } from 'slicewire';
import { nest } from '../../support/nest-decorators';
import { WRAPPERS } from '../../support/wrappers';

export interface Request {
  /** A parameter's index or a field's name. */
  at: number | string;
  token: unknown;
  optional: boolean;
}

/** A way to write a class that must make no difference to what it gets. */
interface Style {
  name: string;
  /** Gives the class to register. `decorate` is its `@Injectable` or `@Provider`. */
  declare(Class: any, requests: Request[], decorate: (Class: any) => any): any;
}

function mark(Class: any, requests: Request[], decorators: any = { Inject, Optional }) {
  for (const { at, token, optional } of requests) {
    const place = typeof at === 'number' ? [Class, undefined, at] : [Class.prototype, at];
    decorators.Inject(token)(...place);
    if (optional) decorators.Optional()(...place);
  }
  return Class;
}

const namedAs = ({ name }: any, Class: any) => Object.defineProperty(Class, 'name', { value: name });

export const STYLES: Style[] = [
  { name: 'plain', declare: (Class, requests, decorate) => decorate(mark(Class, requests)) },
  { name: "with Nest's marks", declare: (Class, requests, decorate) => decorate(mark(Class, requests, nest)) },
  {
    name: 'inheriting from an injectable base',
    declare: (Class, requests, decorate) =>
      decorate(namedAs(Class, class extends Injectable()(mark(Class, requests)) {})),
  },
  {
    name: 'inheriting from a base with marks only',
    declare: (Class, requests, decorate) => decorate(namedAs(Class, class extends mark(Class, requests) {})),
  },
  {
    name: 'leaving everything to super()',
    declare(Class, requests, decorate) {
      class Child extends Injectable()(mark(Class, requests)) {
        constructor(_plain = 'own') {
          super();
        }
      }
      return decorate(namedAs(Class, Child));
    },
  },
  {
    name: 'passing only its first argument to super()',
    declare(Class, requests, decorate) {
      const first = requests.filter(({ at }) => at === 0);
      class Child extends Injectable()(mark(Class, requests)) {
        constructor(value = undefined) {
          super(value);
        }
      }
      return first.length > 0 ? decorate(mark(namedAs(Class, Child), first)) : decorate(namedAs(Class, Child));
    },
  },
  ...Object.entries(WRAPPERS).flatMap(([name, wrap]): Style[] => [
    {
      name: `under ${name}`,
      declare: (Class, requests, decorate) => namedAs(Class, wrap(decorate(mark(Class, requests)))),
    },
    {
      name: `over ${name}`,
      declare: (Class, requests, decorate) => decorate(namedAs(Class, wrap(mark(Class, requests)))),
    },
  ]),
];
