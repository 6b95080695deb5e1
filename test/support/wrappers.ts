/** The ways in which a class decorator puts something else in the place of its class. */
export const WRAPPERS = {
  'an anonymous subclass': (Target: any): any => class extends Target {},
  'a named subclass with a constructor': (Target: any): any =>
    class Logged extends Target {
      constructor(...args: unknown[]) {
        super(...args);
      }
    },
  'a function that shares the prototype': (Target: any): any => {
    function Wrapper(...args: unknown[]) {
      return new Target(...args);
    }
    Wrapper.prototype = Target.prototype;
    return Wrapper;
  },
  'a Proxy': (Target: any): any =>
    new Proxy(Target, { construct: (Class, args, newTarget) => Reflect.construct(Class, args, newTarget) }),
};
