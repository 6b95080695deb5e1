/// <reference lib="esnext.disposable" preserve="true" />
export { preferDefaults, type App } from './core/app/app';
export { extension, type Extension } from './core/app/extension';
export { InjectionContext, type Consumer } from './core/app/injection-context';
export { createMarker, type MarkerOptions } from './core/app/markers';
export { boot, prepare, type AppOptions } from './core/app/prepare';
export type { ProviderHandle } from './core/app/provider-handle';
export type { RequestScope } from './core/app/request-scope';
export { Slice, type Component, type SliceNamed } from './core/app/slice';
export type { Diagnosis } from './core/checks/wiring-checker';
export { constructorsOf, type InjectableOptions } from './core/classes/class-metadata';
export { injectableOptionsOf, scopeOf } from './core/classes/component-options';
export type { AdaptedModule, BindingAddress, BindingRules, ModuleAdapter } from './core/decorators/adapter';
export type {
  AliasEntry,
  ClassEntry,
  DynamicModule,
  Entry,
  FactoryEntry,
  ModuleOptions,
  ModuleReference,
  ScanOptions,
  SelectiveImport,
  SuppliedEntry,
  ValueEntry,
  When,
} from './core/decorators/entries';
export { Inject, Optional, injected, type DependencyDecorator, type InjectDecorator } from './core/decorators/inject';
export { Injectable, type ComponentDecorator } from './core/decorators/injectable';
export type { Marker, MemberDecorator } from './core/decorators/marker';
export type { FieldDecorator } from './core/decorators/members';
export { Global, Module, moduleOptionsOf, type ModuleDecorator } from './core/decorators/module';
export { overridePairs } from './core/decorators/overrides';
export {
  Provider,
  Provides,
  type BeforeApplicationShutdown,
  type OnApplicationBootstrap,
  type OnApplicationShutdown,
  type OnModuleDestroy,
  type OnModuleInit,
  type ProviderOptions,
} from './core/decorators/provider';
export { repeatable } from './core/decorators/repeatable';
export { dependenciesOf, type DependencyDescription } from './core/defaults/build-with';
export { build } from './core/defaults/new-and-build';
export { NotReadyError, SlicewireError, WiringError, type Problem } from './core/errors/errors';
export { checkOptions } from './core/errors/options';
export { requirePeer, type PeerOptions } from './core/errors/peers';
export { didYouMean } from './core/errors/suggestions';
export type { BindingDescription, EdgeDescription, GraphDescription, SliceDescription } from './core/graph/description';
export { CallerContext } from './core/lifecycle/caller-context';
export type { Finding } from './core/modules/extension-hooks';
export type { StartTiming } from './core/resolution/starter';
export type {
  AnyToken,
  Key,
  Keys,
  Known,
  KnownAnywhere,
  Overrides,
  Shape,
  SliceKeys,
  ValueOf,
} from './core/tokens/keys';
export { Scope } from './core/tokens/scope';
export {
  all,
  forwardRef,
  lazy,
  type All,
  type Class,
  type Constructor,
  type ForwardRef,
  type Injection,
  type Lazy,
  type Token,
} from './core/tokens/tokens';
