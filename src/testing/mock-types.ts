type AnyFunction = (...args: never[]) => unknown;

/**
 * What Jest's and Vitest's mock functions have in common, so that neither's types are needed.
 *
 * @example
 * const deliver: MockFunction<Mailer['deliver']> = mock<Mailer>().deliver;
 */
export interface MockFunction<F extends AnyFunction = (...args: unknown[]) => unknown> {
  (...args: Parameters<F>): ReturnType<F>;
  readonly mock: {
    readonly calls: Parameters<F>[];
    readonly lastCall?: Parameters<F>;
    readonly results: { readonly type: string; readonly value: unknown }[];
  };
  mockImplementation(implementation: (...args: Parameters<F>) => ReturnType<F>): this;
  mockImplementationOnce(implementation: (...args: Parameters<F>) => ReturnType<F>): this;
  mockReturnValue(value: ReturnType<F>): this;
  mockReturnValueOnce(value: ReturnType<F>): this;
  mockReturnThis(): this;
  mockResolvedValue(value: Awaited<ReturnType<F>>): this;
  mockResolvedValueOnce(value: Awaited<ReturnType<F>>): this;
  mockRejectedValue(error: unknown): this;
  mockRejectedValueOnce(error: unknown): this;
  mockClear(): this;
  mockReset(): this;
}

/**
 * A `T` whose methods are mock functions. If `T` is a function, so is the mock.
 *
 * @example
 * const mailer: Mocked<Mailer> = mock<Mailer>();
 */
export type Mocked<T> = unknown extends T
  ? // Without their own entries, these names would have the types that they have on any function.
    Record<string, MockFunction> & Record<'apply' | 'bind' | 'call' | 'length' | 'name', MockFunction> & MockFunction
  : { [K in keyof T]: NonNullable<T[K]> extends AnyFunction ? MockFunction<NonNullable<T[K]>> : T[K] } & T &
      (T extends AnyFunction ? MockFunction<T> : unknown);
