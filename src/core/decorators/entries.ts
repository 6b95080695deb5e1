import type { Scope } from '../tokens/scope';
import type { Class, Constructor, ForwardRef, Injection, Token } from '../tokens/tokens';
import type { ModuleAdapter } from './adapter';

/**
 * The environments that an entry is kept to.
 *
 * @example
 * const when: When = ['development', 'test'];
 */
export type When = string | readonly string[] | ((env: string) => boolean);

interface TokenEntry {
  readonly provide: Token;
  readonly when?: When;
  /** As if the module listed the token in `shared`. */
  readonly shared?: boolean;
}

/**
 * An entry that constructs a class for a token.
 *
 * @example
 * const entry: ClassEntry = { provide: Mailer, useClass: SmtpMailer };
 */
export interface ClassEntry extends TokenEntry {
  readonly useClass: Constructor;
  readonly scope?: Scope;
}

/**
 * An entry that gives a value as it is.
 *
 * @example
 * const entry: ValueEntry = { provide: 'retries', useValue: 3 };
 */
export interface ValueEntry extends TokenEntry {
  readonly useValue: unknown;
}

/**
 * An entry that gives another token a second name.
 *
 * @example
 * const entry: AliasEntry = { provide: 'mailer', useExisting: Mailer };
 */
export interface AliasEntry extends TokenEntry {
  readonly useExisting: Token | ForwardRef;
}

/**
 * An entry whose value a function makes, from what `inject` lists.
 *
 * @example
 * const entry: FactoryEntry = { provide: 'pool', useFactory: (url) => new Pool(url), inject: ['url'] };
 */
export interface FactoryEntry extends TokenEntry {
  /* eslint-disable @typescript-eslint/no-explicit-any -- a factory's parameters are its author's to type */
  readonly useFactory: (...dependencies: any[]) => unknown;
  readonly dispose?: (value: any) => unknown;
  /* eslint-enable @typescript-eslint/no-explicit-any */
  readonly inject?: readonly (Injection | { readonly token: Injection; readonly optional?: boolean })[];
  readonly scope?: Scope;
}

/**
 * A value that each request scope hands in: `slice.createScope({ user })`.
 *
 * @example
 * const entry: SuppliedEntry = { provide: 'user', supplied: true };
 */
export interface SuppliedEntry extends TokenEntry {
  readonly supplied: true;
  readonly scope?: 'request';
}

/**
 * An item of a module's `providers`.
 *
 * @example
 * const mail = (host: string): Entry => [Mailer, { provide: 'mail.host', useValue: host }];
 */
export type Entry =
  | Constructor
  | ClassEntry
  | ValueEntry
  | AliasEntry
  | FactoryEntry
  | SuppliedEntry
  | { readonly extension: object }
  | readonly Entry[];

/**
 * A module with settings of its own, as `Db.forRoot(…)` returns. Each such object is a slice.
 *
 * @example
 * const forRoot = (url: string): DynamicModule => ({ module: Db, providers: [{ provide: 'url', useValue: url }] });
 */
export interface DynamicModule extends ModuleOptions {
  readonly module: Class;
  readonly global?: boolean;
  /** For an extension that lets the app use another framework's modules. */
  readonly adapter?: ModuleAdapter;
}

/**
 * A way to name a module.
 *
 * @example
 * const imports: ModuleReference[] = [Mail, Db.forRoot(url), forwardRef(() => Admin)];
 */
export type ModuleReference = Class | DynamicModule | ForwardRef;

/** What another framework's `forRoot()` gives. Only an adapter, such as `fromNest`, can read it. */
type ForeignModule = { readonly module: Class } | Promise<{ readonly module: Class }>;

/**
 * An import of some tokens, or under a prefix.
 *
 * @example
 * const search: SelectiveImport = { from: 'search', keys: ['index'], as: 'search' };
 */
export interface SelectiveImport {
  /** A module, a slice's name, or `'parent'`. */
  readonly from: ModuleReference | string;
  readonly keys?: readonly (Token | ForwardRef)[];
  /** String keys arrive as `<as>.<key>`. */
  readonly as?: string;
}

/**
 * Which files a module registers by their paths.
 *
 * @example
 * const scan: ScanOptions = { dir: __dirname, exclude: ['entities/**'] };
 */
export interface ScanOptions {
  /** A folder, or a file in it. With `files`, the start of their paths that is no part of a key. */
  readonly dir?: string | { readonly href: string };
  /** What `import.meta.glob` returns, for bundlers and Vitest. */
  readonly files?: Readonly<Record<string, unknown>>;
  /** Paths from the folder, with `*` and `**` as wildcards, or regular expressions. */
  readonly exclude?: readonly (string | RegExp)[];
  /** Keys become `<prefix>.<key>`. */
  readonly prefix?: string;
}

/**
 * The options of `@Module`.
 *
 * @example
 * const options: ModuleOptions = { imports: [Mail], providers: [RegisterUser], exports: [RegisterUser] };
 */
export interface ModuleOptions {
  /** Defaults to the class name in camelCase, without `Module` or `Slice`. */
  readonly name?: string;
  readonly providers?: readonly Entry[];
  readonly controllers?: readonly Constructor[];
  readonly imports?: readonly (ModuleReference | SelectiveImport | ForeignModule)[];
  /** Tokens, or imported modules to pass on whole. */
  readonly exports?: readonly (Token | ModuleReference)[];
  /** A folder whose files are registered by their paths: `__dirname` or `import.meta.url`. */
  readonly scan?: string | { readonly href: string } | ScanOptions;
  /** Child slices. */
  readonly slices?: readonly ModuleReference[];
  /** Tokens that every slice below this one sees without importing them. */
  readonly shared?: readonly (Token | ForwardRef)[];
}
