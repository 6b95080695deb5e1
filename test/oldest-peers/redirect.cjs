// Preloaded into child processes, so that `require` finds this folder's peers from anywhere.
const Module = require('node:module');
const { dependencies } = require('./package.json');

const resolveFilename = Module._resolveFilename;

Module._resolveFilename = function (request, parent, ...rest) {
  const isPeer = Object.hasOwn(dependencies, request.split('/')[0]);
  return resolveFilename.call(this, request, isPeer ? module : parent, ...rest);
};
