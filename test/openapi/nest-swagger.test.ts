import * as swagger from '@nestjs/swagger';
import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { IsInt, IsString, Min } from 'class-validator';
import { Body, Controller, Get, Param, ParseIntPipe, Post, Query } from 'slicewire/http';
import { VALID, documentOf, validatorVerdict } from './support';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

@swagger.ApiSchema({ name: 'Writer', description: 'Who wrote it' })
class Author {
  @ApiProperty() name!: string;
}
class Book {
  @ApiProperty({ example: 7 }) id!: number;
  @ApiProperty({ type: () => [Author] }) authors!: Author[];
  @ApiPropertyOptional({ enum: ['draft', 'published'] }) status?: string;
  @ApiProperty({ type: Date, nullable: true }) soldAt!: Date | null;
}
class NewBook {
  @ApiProperty({ description: 'As on the cover' }) @IsString() title!: string;
  @ApiPropertyOptional({ minimum: -5 }) @IsInt() @Min(1) year!: number;
}
class PartialBook extends swagger.PartialType(NewBook) {}
class Problem {
  @ApiProperty() reason!: string;
}

@Controller('books')
@swagger.ApiTags('Library')
@swagger.ApiBearerAuth()
@swagger.ApiHeader({ name: 'X-Shop', required: true })
@swagger.ApiExtraModels(Problem)
class Books {
  @Get(':id')
  @swagger.ApiOperation({ summary: 'Show a book', operationId: 'showBook', deprecated: true })
  @swagger.ApiParam({ name: 'id', description: 'Its number', type: String })
  @swagger.ApiQuery({ name: 'view', enum: ['short', 'long'], required: false })
  @swagger.ApiOkResponse({ type: Book })
  @swagger.ApiNotFoundResponse({ description: 'No such book', schema: { $ref: swagger.getSchemaPath(Problem) } })
  show(@Param('id', ParseIntPipe) _id: number, @Query('view') _view: string) {}

  @Post() @swagger.ApiCreatedResponse({ type: [Book] }) create(@Body() _book: NewBook) {}
  @Post('patch') patch(@Body() _book: PartialBook) {}

  @Post('import')
  @swagger.ApiConsumes('application/x-www-form-urlencoded')
  @swagger.ApiBody({ type: Author, description: 'Whose books' })
  import(@Body() _body: unknown) {}

  @Get('secret') @swagger.ApiExcludeEndpoint() secret() {}
}

@Controller('internal')
@swagger.ApiExcludeController()
class Internal {
  @Get() index() {}
}

let document;
beforeAll(async () => (document = await documentOf([Books, Internal])));

test('the document is valid, and has no excluded route', () => {
  expect(validatorVerdict(document)).toEqual(VALID);
  expect(Object.keys(document.paths)).toEqual(['/books/{id}', '/books', '/books/patch', '/books/import']);
});

test('the decorators of an operation are read', () => {
  expect(document.paths['/books/{id}'].get).toMatchObject({
    operationId: 'showBook',
    summary: 'Show a book',
    deprecated: true,
    tags: ['Library'],
    security: [{ bearer: [] }],
    parameters: [
      { name: 'id', description: 'Its number', schema: { type: 'integer' } },
      { name: 'view', required: false, schema: { type: 'string', enum: ['short', 'long'] } },
      { name: 'X-Shop', in: 'header', required: true },
    ],
    responses: {
      200: { description: 'OK', content: { 'application/json': { schema: ref('Book') } } },
      404: { description: 'No such book', content: { 'application/json': { schema: ref('Problem') } } },
    },
  });
  expect(document.paths['/books'].post.responses[201].content['application/json'].schema.items).toEqual(ref('Book'));
  expect(document.paths['/books/import'].post.requestBody).toEqual({
    required: true,
    description: 'Whose books',
    content: { 'application/x-www-form-urlencoded': { schema: ref('Writer') } },
  });
});

test('@ApiProperty describes a class that has no rules', () => {
  expect(document.components.schemas.Book).toEqual({
    type: 'object',
    properties: {
      id: { type: 'number', examples: [7] },
      authors: { type: 'array', items: ref('Writer') },
      status: { type: 'string', enum: ['draft', 'published'] },
      soldAt: { type: ['string', 'null'], format: 'date-time' },
    },
    required: ['id', 'authors', 'soldAt'],
  });
  expect(document.components.schemas.Writer.description).toBe('Who wrote it');
});

test('where @ApiProperty and the rules disagree, the rules win', () => {
  expect(document.components.schemas.NewBook).toEqual({
    type: 'object',
    properties: { title: { type: 'string', description: 'As on the cover' }, year: { type: 'integer', minimum: 1 } },
    required: ['title', 'year'],
  });
});

test('PartialType makes each field optional', () => {
  const { properties, required } = document.components.schemas.PartialBook;

  expect([Object.keys(properties), required]).toEqual([['title', 'year'], undefined]);
});
