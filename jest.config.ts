/** @jest-config-loader esbuild-register */
import type { Config } from 'jest';

const config: Config = {
  roots: ['<rootDir>/src', '<rootDir>/test', '<rootDir>/sample-app'],
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/sample-app/dist'],
  // These install packages or need a browser, so each has a command of its own.
  testPathIgnorePatterns: [
    '/node_modules/',
    '<rootDir>/test/consumers/',
    '<rootDir>/test/browser/',
    '<rootDir>/test/newcomer/',
    '<rootDir>/test/oldest-peers/',
  ],
  moduleNameMapper: {
    '^slicewire$': '<rootDir>/src/index.ts',
    '^slicewire/(.+)$': '<rootDir>/src/$1/index.ts',
  },
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
  // Some tests run a real compiler or a child process.
  testTimeout: 60_000,
};

export default config;
