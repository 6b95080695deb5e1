// The test points this at each framework in turn.
export * from './on-slicewire.js';
