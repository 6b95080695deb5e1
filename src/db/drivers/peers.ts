/* eslint-disable @typescript-eslint/no-require-imports -- optional peers, loaded on first use */
import type * as TypeOrm from 'typeorm';
import { requirePeer, type PeerOptions } from '../../index';
import type { Dialect } from './url';

const IS_NODE_22_OR_LATER = parseInt(process.versions.node, 10) >= 22;

export const PEERS = {
  typeorm: { oldest: '0.3.17', newest: '1', brokenBelow: '0.3.17' },
  // On Node 20, version 13 crashes the process when it opens a database.
  'better-sqlite3': { oldest: '12.11.1', newest: '12', brokenFrom: IS_NODE_22_OR_LATER ? undefined : '13' },
  pg: { oldest: '8.11.0', newest: '8' },
  mysql2: { oldest: '3.9.0', newest: '3' },
  // Each major version has methods and tables of its own.
  'pg-boss': { oldest: '10.1.0', newest: '10', brokenBelow: '10', brokenFrom: '11' },
} satisfies Record<string, Omit<PeerOptions, 'resolve'>>;

let loadedTypeOrm: typeof TypeOrm | undefined;

export function typeorm(): typeof TypeOrm {
  return (loadedTypeOrm ??= loadPeer<typeof TypeOrm>('typeorm', () => require('typeorm')));
}

export function driverOf(dialect: Dialect): unknown {
  if (dialect === 'sqlite') return loadPeer('better-sqlite3', () => require('better-sqlite3'));
  if (dialect === 'postgres') return loadPeer('pg', () => require('pg'));
  return loadPeer('mysql2', () => require('mysql2'));
}

export function loadPeer<T>(name: keyof typeof PEERS, requireIt: () => T): T {
  return requirePeer(name, requireIt, { ...PEERS[name], resolve: require.resolve });
}
