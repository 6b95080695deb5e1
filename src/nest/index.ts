export { SLICEWIRE_APP, SlicewireModule, type SlicewireModuleOptions } from './slicewire-module';
export { fromNest } from './from-nest';
