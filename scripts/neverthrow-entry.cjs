// This becomes dist/vendor/neverthrow.js. The project's own neverthrow comes first, so that `instanceof` holds
// between its Results and Slicewire's.
/* eslint-disable @typescript-eslint/no-require-imports -- optional, and needed synchronously */
'use strict';

function installedCopy() {
  try {
    const [major, minor] = require('neverthrow/package.json').version.split('.').map(Number);
    return major === 8 && minor >= 2 ? require('neverthrow') : undefined;
  } catch {
    return undefined;
  }
}

module.exports = installedCopy() ?? require('./neverthrow-copy.js');
