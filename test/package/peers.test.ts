// The supported versions are the tested ones: the root has the newest, and test/oldest-peers has any older one.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import newest from '../../package-lock.json';
import { peerDependencies } from '../../package.json';
import { PEERS as DATABASE } from '../../src/db/drivers/peers';
import { PEERS as HTTP } from '../../src/http/server/peers';
import { PEERS as OPENAPI } from '../../src/openapi/page/swagger-ui';
import { PEERS as VALIDATION } from '../../src/validation/libraries';
import oldest from '../oldest-peers/package-lock.json';

const PEERS = { ...DATABASE, ...HTTP, ...OPENAPI, ...VALIDATION };
const UNCHECKED = ['@swc/core', 'esbuild'];

const versionIn = (lockfile, name: string): string => lockfile.packages[`node_modules/${name}`].version;

test('every peer has its supported versions, apart from the build tools', () => {
  const peers = Object.keys(peerDependencies).filter((name) => !UNCHECKED.includes(name));
  expect(Object.keys(PEERS).sort()).toEqual(peers.sort());
});

describe.each(Object.entries(PEERS))('%s', (name, supported) => {
  test(`is tested at ${supported.oldest}`, () => {
    const isMapped = name in oldest.packages[''].dependencies;
    expect(versionIn(isMapped ? oldest : newest, name)).toBe(supported.oldest);
  });

  test(`is tested at ${supported.newest}.x`, () => {
    expect(versionIn(newest, name).slice(0, supported.newest.length + 1)).toBe(`${supported.newest}.`);
  });

  test('has these versions in the docs', () => {
    const rows = readFileSync(join(__dirname, '../../docs/reference/peers.md'), 'utf8').split('\n');
    expect(rows.find((row) => row.startsWith(`| \`${name}\``))).toContain(
      `${supported.oldest} to ${supported.newest}.x`,
    );
  });
});
