import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Project, type Format } from './project';
import { checkout, installInEmptyProject, workspace } from './workspace';

/** The version of each of Nest's packages that goes with Nest 11, and with Nest 12. */
const NEST = {
  common: ['11.2.14', '12.7.2'],
  core: ['11.2.14', '12.7.0'],
  'platform-express': ['11.2.14', '12.6.3'],
  testing: ['11.2.14', '12.6.3'],
  axios: ['4.0.1', '12.0.2'],
  'cache-manager': ['3.1.3', '12.0.5'],
  config: ['4.0.4', '12.1.1'],
  cqrs: ['11.0.3', '12.0.0'],
  'event-emitter': ['3.1.0', '12.0.3'],
  jwt: ['11.0.2', '12.0.5'],
  'mapped-types': ['2.1.1', '12.0.1'],
  passport: ['11.0.5', '12.0.2'],
  schedule: ['6.1.3', '12.0.2'],
  terminus: ['11.1.1', '12.2.0'],
  throttler: ['6.8.0', '6.8.0'],
  typeorm: ['11.0.3', '12.0.3'],
};

const OTHERS = [
  '@types/express@5',
  '@types/node@20',
  '@types/passport-jwt@4.0.1',
  '@types/supertest@7.2.1',
  'axios@1.22.0',
  'cache-manager@7.2.9',
  'class-transformer@0.5.1',
  'class-validator@0.15.1',
  'keyv@5.6.0',
  'passport@0.7.0',
  'passport-jwt@4.0.1',
  'supertest@7.3.2',
  'typeorm@1.1.4',
];

/** A project with no sources. Each version of Nest is installed once, so only one test file may use this. */
export function projectWithNest(major: 11 | 12, format: Format = 'module') {
  const { root, tarball } = workspace();
  const folder = join(root, `nest-${major}`);
  if (!existsSync(folder)) {
    const nest = Object.entries(NEST).map(([name, versions]) => `@nestjs/${name}@${versions[major - 11]}`);
    installInEmptyProject(folder, tarball, ...nest, ...OTHERS);
    // The checkout's driver is compiled already.
    const driver = 'node_modules/better-sqlite3';
    symlinkSync(join(checkout, driver), join(folder, driver), 'junction');
  }
  const project = new Project(format, folder);
  rmSync(join(project.root, 'src'), { recursive: true });
  return project;
}
