/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, loaded on first use */
import type { Express } from 'express';
import { requirePeer } from '../../index';
import { PEERS as OBSERVABLES } from '../pipeline/observables';

// Express 4 serves most apps, but leaves `req.query` unset in middleware, so it gets a warning.
export const PEERS = { ...OBSERVABLES, express: { oldest: '5.0.0', newest: '5', brokenBelow: '4' } };

// Each test makes a handler, and checking the peer's version reads a file.
let express: (() => Express) | undefined;

export function createExpress(): Express {
  express ??= requirePeer<() => Express>('express', () => require('express'), {
    ...PEERS.express,
    resolve: require.resolve,
  });
  return express();
}
