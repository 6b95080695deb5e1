import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import { transformSync as esbuild } from 'esbuild';
import * as slicewire from 'slicewire';
import ts from 'typescript';
import { compilers as sharedCompilers } from '../../support/compilers';
import { evaluate } from '../../support/evaluate';
import { prepare, root, thrown } from '../../support/modes';

const compilers: Record<string, (source: string) => string> = {
  tsc: (source) =>
    ts.transpile(source, { target: ts.ScriptTarget.ES2022, experimentalDecorators: true, emitDecoratorMetadata: true }),
  esbuild: (source) =>
    esbuild(source, {
      loader: 'ts',
      target: 'es2022',
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    }).code,
  SWC: sharedCompilers.SWC,
};

describe.each(Object.entries(compilers))('under %s, a class with dependencies', (compiler, compile) => {
  /** Declares `Foo` with this body, in an app that provides its dependency. */
  function declare(body: string, { above = '', below = '', base = '' } = {}) {
    const code = compile(`
      const Frozen = (Class: any) => { Object.freeze(Class); Object.freeze(Class.prototype); };
      class Base { ${base} }
      ${above} @Injectable() ${below} class Foo extends Base {
        constructor(@Inject('dep') public dep: string = injected()) { super(); }
        ${body}
      }`);
    const { Inject, Injectable, injected, build } = slicewire;
    const names = { Inject, Injectable, injected, build, IsEmail: validator.IsEmail, Exclude: transformer.Exclude };
    const Foo = evaluate(`${code}\nreturn Foo;`, names);
    return { Foo, app: prepare(root({ providers: [Foo, { provide: 'dep', useValue: 'real' }] })) };
  }

  test('sees a spy on a static method, and a replaced static field', () => {
    const { Foo } = declare(
      `static limit = 1; static stamp() { return 'real'; } read() { return [Foo.stamp(), Foo.limit]; }`,
    );
    const spies = [jest.spyOn(Foo, 'stamp').mockReturnValue('fake'), jest.replaceProperty(Foo, 'limit', 2)];
    expect(new Foo().read()).toEqual(['fake', 2]);

    (spies[0] as any).mockRestore();
    (spies[1] as any).restore();
    expect(new Foo().read()).toEqual(['real', 1]);
  });

  test.each([{ above: '@Frozen' }, { below: '@Frozen' }])('can be frozen (%p)', (place) => {
    const { Foo, app } = declare('', place);

    expect([new Foo().dep, app.get<any>(Foo).dep, Object.isFrozen(Foo)]).toEqual(['real', 'real', true]);
  });

  test("keeps class-validator's rules, its base's too", () => {
    const { Foo } = declare(`@IsEmail() email = 'none';`, { base: `@IsEmail() copy = 'none';` });

    expect(
      validator
        .validateSync(new Foo())
        .map(({ property }) => property)
        .sort(),
    ).toEqual(['copy', 'email']);
    expect([Foo.prototype instanceof Foo, {} instanceof Foo, new Foo() instanceof Foo]).toEqual([false, false, true]);
  });

  test('reaches static #private members through this', async () => {
    const { Foo, app } = declare(
      `static #last = 0; static next() { return ++this.#last; } static get last() { return this.#last; }`,
    );

    expect([Foo.next(), Foo.last, Foo.next.name]).toEqual([1, 1, 'next']);
    expect((await app.diagnose()).warnings).toEqual([]);
  });

  test('reaches them through its own name under SWC, and is warned elsewhere', async () => {
    const { Foo, app } = declare(`static #last = 0; next() { return ++Foo.#last; }`);
    const warnings = (await app.diagnose()).warnings.map(({ code }) => code);

    expect(warnings).toEqual(compiler === 'SWC' ? [] : ['STATIC_PRIVATE']);
    if (compiler === 'SWC') expect(new Foo().next()).toBe(1);
    else expect(thrown(() => new Foo().next()).name).toBe('TypeError');
  });

  test('gets defaults from new this() and build, and from new on its own name except under SWC', () => {
    const { Foo } = declare(`
      static #id = 1;
      static byThis() { return new this(); }
      static byBuild() { return this.#id && build(Foo); }
      static besidePrivate() { return this.#id && new this(); }
      static byName() { return new Foo(); }`);

    expect([Foo.byThis().dep, Foo.byBuild().dep]).toEqual(['real', 'real']);
    expect(thrown(() => Foo.besidePrivate()).code).toBe('NOT_INJECTED');
    if (compiler === 'SWC') expect(thrown(() => Foo.byName()).code).toBe('NOT_INJECTED');
    else expect(Foo.byName().dep).toBe('real');
  });

  test("hides its own fields' decorators from class-transformer, but not its base's, nor from constructorsOf", () => {
    const { Foo } = declare('@Exclude() own = 1;', { base: '@Exclude() inherited = 1;' });
    const [StandIn, Original] = slicewire.constructorsOf(Foo);

    expect(transformer.instanceToPlain(new Foo())).toEqual({ dep: 'real', own: 1 });
    expect([StandIn === Foo, Original === Foo, Original.prototype === Foo.prototype]).toEqual([true, false, true]);
  });
});
