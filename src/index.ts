/// <reference lib="esnext.disposable" preserve="true" />
export { preferDefaults, type App } from './core/container/app';
export { dependenciesOf, type DependencyDescription } from './core/container/build';
export { CallerContext } from './core/container/caller-context';
export { build } from './core/container/defaults';
export type { Diagnosis } from './core/container/diagnosis';
export { extension, type Extension, type Finding } from './core/container/extension';
export { createMarker, type MarkerOptions } from './core/container/markers';
export { boot, prepare, type AppOptions } from './core/container/prepare';
export type { ProviderHandle } from './core/container/provider-handle';
export type { RequestScope } from './core/container/request-scope';
export { Slice, type Component, type SliceNamed } from './core/container/slice';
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
export { injectableOptionsOf, scopeOf } from './core/decorators/component-options';
export { constructorsOf, type InjectableOptions } from './core/decorators/definitions';
export { Injectable, type ComponentDecorator } from './core/decorators/injectable';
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
} from './core/decorators/keys';
export type { Marker, MemberDecorator } from './core/decorators/marker';
export type { FieldDecorator } from './core/decorators/members';
export { Global, Module, type ModuleDecorator } from './core/decorators/module';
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
export { Scope } from './core/decorators/scope';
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
} from './core/decorators/tokens';
export { NotReadyError, SlicewireError, WiringError, type Problem } from './core/errors/errors';
export { checkOptions } from './core/errors/options';
export { requirePeer, type PeerOptions } from './core/errors/peers';
export { didYouMean } from './core/errors/suggestions';
export type { BindingDescription, EdgeDescription, GraphDescription, SliceDescription } from './core/graph/description';
