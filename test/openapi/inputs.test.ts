import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import * as http from 'slicewire/http';
import { Action, Body, Controller, Get, Param, Post, Query, Version, VersioningType, web } from 'slicewire/http';
import { openapiDocument } from 'slicewire/openapi';
import request from 'supertest';
import * as v from 'valibot';
import { z } from 'zod';
import { INFO, VALID, acceptorOf, appOf, documentOf, validatorVerdict } from './support';

describe.each<[string, any, any]>([
  ['Zod', z.object({ title: z.string().min(2), year: z.int().optional() }), z.string().optional()],
  [
    'Valibot',
    toStandardJsonSchema(
      v.object({ title: v.pipe(v.string(), v.minLength(2)), year: v.optional(v.pipe(v.number(), v.integer())) }),
    ),
    toStandardJsonSchema(v.optional(v.string())),
  ],
])('a schema of %s', (_name, schema, optionalText) => {
  @Controller('books')
  class Books {
    @Post() create(@Body({ schema }) _book) {}
    @Get() index(@Query({ schema }) _search, @Query('sort', { schema: optionalText }) _sort) {}
    @Get(':id') show(@Param('id', { schema: z.uuid() }) _id, @Query('view', { schema: z.enum(['short']) }) _view) {}
  }
  @Action({ params: schema })
  class Rename {
    handle() {}
  }
  const routes = http.defineRoutes((r) => r.put('/titles/:title', 'rename'));
  const app = appOf([Books], [web({ routes, log: false }), { provide: 'actions.rename', useClass: Rename }]);
  const namesOf = ({ parameters }) => parameters.map((each) => `${each.in} ${each.name}${each.required ? '' : '?'}`);

  test('gives a body that accepts what the server does', async () => {
    const document: any = await openapiDocument(app, INFO);
    const accepts = acceptorOf(document, document.paths['/books'].post.requestBody.content['application/json'].schema);
    const server = await http.handler(app);

    for (const body of [
      { title: 'Kim' },
      { title: 'Kim', year: 1901 },
      { title: 'K' },
      { title: 'Kim', year: 0.5 },
      {},
    ])
      expect((await request(server).post('/books').send(body)).status).toBe(accepts(body) ? 201 : 400);
    expect(validatorVerdict(document)).toEqual(VALID);
  });

  test('gives parameters', async () => {
    const { paths }: any = await openapiDocument(app, INFO);

    expect(namesOf(paths['/books'].get)).toEqual(['query title', 'query year?', 'query sort?']);
    expect(namesOf(paths['/books/{id}'].get)).toEqual(['path id', 'query view']);
    expect(paths['/titles/{title}'].put.parameters).toMatchObject([{ name: 'title', schema: { minLength: 2 } }]);
  });
});

test('uploads make the body a multipart form', async () => {
  @Controller()
  class Covers {
    @Post() add(@http.UploadedFile('front') _front, @http.UploadedFiles('pages') _pages, @Body('note') _note: string) {}
  }
  const file = { type: 'string', format: 'binary' };
  const properties = { front: file, pages: { type: 'array', items: file }, note: { type: 'string' } };

  expect((await documentOf([Covers])).paths['/'].post.requestBody.content).toEqual({
    'multipart/form-data': { schema: { type: 'object', properties } },
  });
});

describe('versions', () => {
  @Controller('books')
  class Books {
    @Get() @Version('1') first() {}
    @Get() @Version('2') second() {}
  }
  const pathsWith = async (versioning, options = {}): Promise<any> =>
    (await openapiDocument(appOf([Books], [web({ prefix: 'api', versioning })]), { ...INFO, ...options })).paths;

  test('in the path are paths of their own, after the prefix', async () => {
    expect(Object.keys(await pathsWith({ type: VersioningType.URI }))).toEqual(['/api/v1/books', '/api/v2/books']);
  });

  test('in a header are a parameter, and the option routes chooses one', async () => {
    const routes = ({ versions }) => versions.includes('2');
    const paths = await pathsWith({ type: VersioningType.HEADER, header: 'X-Version' }, { routes });

    expect(paths['/api/books'].get).toMatchObject({
      operationId: 'Books_second',
      parameters: [{ name: 'X-Version', in: 'header', required: true, schema: { enum: ['2'] } }],
    });
  });

  test('in the media type are described', async () => {
    expect((await pathsWith({ type: VersioningType.MEDIA_TYPE, key: 'v=' }))['/api/books'].get.description).toBe(
      'A request must ask for version 1 in its Accept header.\n\nSome requests to this path are answered by Books#second instead.',
    );
  });
});

test.each([
  {},
  { forbidNonWhitelisted: true },
  { skipMissingProperties: true },
  { groups: ['create'] },
  { groups: ['update'], forbidNonWhitelisted: true },
])('under a global ValidationPipe(%j), the body accepts what the server does', async (options) => {
  class Shelf {
    @IsInt({ always: true }) row!: number;
  }
  class Book {
    @IsOptional({ groups: ['update'] }) @IsString({ always: true }) title!: string;
    @IsInt({ groups: ['create'] }) year!: number;
    @IsOptional({ always: true }) @ValidateNested({ always: true }) shelf?: Shelf;
  }
  @Controller()
  class Books {
    @Post() create(@Body() _book: Book) {}
  }
  const pipes = [new http.ValidationPipe({ ...options, errorHttpStatusCode: 422 })];
  const app = appOf([Books], [web({ pipes, log: false })]);
  const document: any = await openapiDocument(app, INFO);
  const accepts = acceptorOf(document, document.components.schemas.Book);
  const server = await http.handler(app);
  const kim = { title: 'Kim', year: 1901 };
  const shelves = [{}, { row: 1 }, { row: 1, extra: 1 }].map((shelf) => ({ ...kim, shelf }));

  for (const body of [{}, { title: 'Kim' }, { year: 1901 }, kim, { ...kim, extra: 1 }, ...shelves])
    expect([body, (await request(server).post('/').send(body)).status]).toEqual([body, accepts(body) ? 201 : 422]);
  expect(Object.keys(document.paths['/'].post.responses)).toEqual(['201', '422']);
});
