import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IsString } from 'class-validator';
import { prepare } from 'slicewire';
import * as http from 'slicewire/http';
import { Body, Controller, Param, ParseArrayPipe, Post, Query, ValidationPipe } from 'slicewire/http';
import ts from 'typescript';
import { evaluate } from '../../support/evaluate';
import { moduleOf } from './support';

class Bare {
  title!: string;
}
class Book {
  @IsString() title!: string;
}
class Novel extends Book {}
const own = { transform: (value) => value };

async function warningsOf(Class) {
  const { problems, warnings } = await prepare(moduleOf({ controllers: [Class] })).diagnose();
  expect(problems).toEqual([]);
  return warnings.map(({ code, message }) => `${code}: ${message}`);
}

test('an argument that would arrive empty or unchecked gets a warning', async () => {
  @Controller()
  class Books {
    @Post('a/:id') bare(@Body(own) _body: Bare, @Query() _query: Bare, @Param() _params: Bare) {}
    @Post('b') stated(@Body(new ValidationPipe({ expectedType: Bare })) _body: object) {}
    @Post('c') keyed(@Body('book') _book: Bare, @Body('others') _others: Book[]) {}
    @Post('d') list(@Body() _books: Book[]) {}
    @Post('e') split(@Body(ParseArrayPipe) _books: Book[]) {}
    @Post('f') items(@Body(new ParseArrayPipe({ items: Bare })) _books: Bare[]) {}
  }
  const expected = [
    /3 of Books#bare, its @Param, would arrive empty, because Bare/,
    /2 of Books#bare, its @Query, would arrive empty/,
    /^UNVALIDATED_INPUT: Argument 1 of Books#bare, its @Body, would arrive empty/,
    /Books#stated.* empty/,
    /2 of Books#keyed.* not validated/,
    /1 of Books#keyed.* empty/,
    /Books#list.* not validated.*ParseArrayPipe/s,
    /Books#split.* not validated/,
    /Books#items.* empty/,
  ];
  expect(await warningsOf(Books)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('an argument that is read rightly, or left unchecked on purpose, gets none', async () => {
  @Controller()
  class Books {
    @Post('a') inherited(@Body() _novel: Novel, @Query() _query: { page: string }, @Query('tag') _tags: string[]) {}
    @Post('b') list(@Body(new ParseArrayPipe({ items: Book })) _books: Book[]) {}
    @Post('c') any(@Body(new ParseArrayPipe({ items: Object })) _rows: object[]) {}
    @Post('d') piped(@Body(own) _books: Book[]) {}
    @Post('e/:id') found(@Param('id', own) _book: Bare) {}
    @Post('f') unchecked(@Body(new ValidationPipe({ expectedType: Object })) _book: Bare) {}
  }
  expect(await warningsOf(Books)).toEqual([]);
});

test('a class that tsc compiled from `import type` gets a warning', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'import-type-'));
  let code = '';
  try {
    writeFileSync(join(folder, 'book.ts'), 'export class Book {}');
    writeFileSync(
      join(folder, 'books.ts'),
      `import type { Book } from './book';
       @http.Controller() export class Books { @http.Post() create(@http.Body() book: Book) {} }`,
    );
    const options = {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      module: ts.ModuleKind.CommonJS,
      lib: ['lib.es5.d.ts'],
      types: [],
    };
    const program = ts.createProgram([join(folder, 'books.ts')], options);
    program.emit(program.getSourceFile(join(folder, 'books.ts')), (_, text) => (code = text));
  } finally {
    rmSync(folder, { recursive: true });
  }
  const Books = evaluate(`${code}; return exports.Books;`, { http, exports: {} });
  expect(await warningsOf(Books)).toEqual([expect.stringMatching(/Books#create.*`import type`/)]);
});
