import { registerAs } from '@nestjs/config';

export const libraryConfig = registerAs('library', () => ({ database: ':memory:', secret: 'only for this test' }));

export const catalogConfig = registerAs('catalog', () => ({ url: process.env.CATALOG_URL }));
