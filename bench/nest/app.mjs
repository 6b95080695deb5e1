// One Nest app, and the programs that test and serve it on each framework.
import { classesOf, large, modulesOf } from '../containers/apps.mjs';

export const TESTS = 200;
export const SECRET = 'only for this benchmark';

const providers = large(200);
const modules = modulesOf(providers);

const APP = `import { Controller, Get, Injectable, Module, Param, UseGuards } from '@nestjs/common';
  import { AuthGuard, PassportModule, PassportStrategy } from '@nestjs/passport';
  import { InjectRepository, TypeOrmModule } from '@nestjs/typeorm';
  import { ExtractJwt, Strategy } from 'passport-jwt';
  import { Column, Entity, PrimaryColumn, Repository } from 'typeorm';
  import { createSecretKey } from 'node:crypto';
  ${classesOf(providers, () => '@Injectable()')}
  ${modules.map(({ source }) => source.replace('Root], exports: [', 'Root], exports: [Root, ')).join('\n')}

  @Entity() class Book { @PrimaryColumn() id: number; @Column() title: string; }
  @Injectable() class Books {
    constructor(@InjectRepository(Book) readonly books: Repository<Book>, readonly root: Root) {}
    async add(book: Book) { await this.books.upsert(book, ['id']); }
    find(id: number) { return this.books.findOneBy({ id }); }
  }
  @Injectable() class JwtStrategy extends PassportStrategy(Strategy) {
    // Given text, jsonwebtoken tries to parse it as a public key for each request, which would hide all other costs.
    constructor() { super({ jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(), secretOrKey: createSecretKey(Buffer.from('${SECRET}')) }); }
    validate({ sub }) { return { name: sub }; }
  }
  @Controller() class BooksController {
    constructor(readonly books: Books) {}
    @Get('echo/:id') echo(@Param('id') id: string) { return { id }; }
    @Get('books/:id') @UseGuards(AuthGuard('jwt')) find(@Param('id') id: string) { return this.books.find(Number(id)); }
    @Get('probe/:n') async probe(@Param('n') n: string) { return { book: await this.books.find(1), fake: this.books.root['d' + n] }; }
  }
  @Module({
    imports: [
      TypeOrmModule.forRoot({ type: 'better-sqlite3', database: ':memory:', autoLoadEntities: true, synchronize: true }),
      TypeOrmModule.forFeature([Book]),
      PassportModule,
      ${modules.map(({ name }) => name)},
    ],
    controllers: [BooksController],
    providers: [Books, JwtStrategy],
  })
  class AppModule {}`;

/** Each test overrides one provider, writes a row, and reads both back. */
const suite = (head, setUp, read, tearDown = '') => `${head}
  const keys = [${providers.at(-1).needs}];
  for (let n = 0; n < ${TESTS}; n++) {
    test('overrides provider ' + n, async () => {
      const [index, fake, book] = [n % keys.length, { n }, { id: 1, title: 'Book ' + n }];
      ${setUp}
      await books.add(book);
      expect(${read}).toEqual({ book, fake });
      ${tearDown}
    });
  }`;

const OURS = `import { fromNest } from 'slicewire/nest'; import { useApp } from 'slicewire/testing';
  ${APP} const t = useApp(fromNest(AppModule));`;
const THEIRS = `import { Test } from '@nestjs/testing'; ${APP}`;
const OVERRIDE = 't.override(keys[index], fake);';
const COMPILE =
  'const module = await Test.createTestingModule({ imports: [AppModule] }).overrideProvider(keys[index]).useValue(fake).compile();';
const DIRECTLY = "{ book: { ...(await books.find(1)) }, fake: books.root['d' + index] }";
const OVER_HTTP = "(await request(server).get('/probe/' + index)).body";

export const suites = {
  'call a service': {
    Slicewire: suite(OURS, `${OVERRIDE} const books = await t.resolve(Books);`, DIRECTLY),
    Nest: suite(THEIRS, `${COMPILE} const books = module.get(Books);`, DIRECTLY, 'await module.close();'),
  },
  'boot the app and send a request': {
    Slicewire: suite(
      `import request from 'supertest'; import { handler } from 'slicewire/http'; ${OURS}`,
      `${OVERRIDE} const server = await handler(t.app); const books = t.get(Books);`,
      OVER_HTTP,
    ),
    Nest: suite(
      `import request from 'supertest'; ${THEIRS}`,
      `${COMPILE} const app = await module.createNestApplication().init(); const [server, books] = [app.getHttpServer(), app.get(Books)];`,
      OVER_HTTP,
      'await app.close();',
    ),
  },
};

/** Each exports its `port`. Nest sends no security headers by default, so ours are off. */
export const servers = {
  Slicewire: `import { boot } from 'slicewire'; import { listen, web } from 'slicewire/http'; import { fromNest } from 'slicewire/nest';
    ${APP}
    @Module({ imports: [AppModule], providers: [web({ log: false, headers: false })] }) class App {}
    const app = await boot(fromNest(App));
    await app.slice(AppModule).get(Books).add({ id: 42, title: 'Emma' });
    export const { port } = await listen(app, { port: 0, host: '127.0.0.1' });`,
  Nest: `import { NestFactory } from '@nestjs/core';
    ${APP}
    const app = await NestFactory.create(AppModule, { logger: false });
    await app.get(Books).add({ id: 42, title: 'Emma' });
    await app.listen(0, '127.0.0.1');
    export const { port } = app.getHttpServer().address();`,
};
