/** @jest-config-loader esbuild-register */
// Runs the suites that meet an optional peer again, on the versions in this folder's package.json.
import { join } from 'node:path';
import type { Config } from 'jest';
import base from '../../jest.config';
import { dependencies } from './package.json';

const SUITES = ['oldest-peers', 'db', 'operations', 'validation', 'http', 'sample-app'];

const config: Config = {
  ...base,
  rootDir: join(__dirname, '../..'),
  roots: SUITES.map((suite) => `<rootDir>/test/${suite}`),
  testPathIgnorePatterns: [
    '/node_modules/',
    // It starts a Jest of its own, with the root's configuration.
    '<rootDir>/test/db/testing/workers.test.ts',
    // These are slow, and use no part of a peer that the others leave out.
    '<rootDir>/test/sample-app/(odd-input|server).test.ts',
    '<rootDir>/test/http/server/scopes.test.ts',
  ],
  moduleNameMapper: {
    ...base.moduleNameMapper,
    [`^(${Object.keys(dependencies).join('|')})(/.*)?$`]: '<rootDir>/test/oldest-peers/node_modules/$1$2',
  },
  globalSetup: '<rootDir>/test/oldest-peers/setup.ts',
};

export default config;
