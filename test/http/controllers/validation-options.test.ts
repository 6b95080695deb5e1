import { Exclude, Type } from 'class-transformer';
import { IsDefined, IsEmail, IsInt, IsOptional, IsString, MinLength, ValidateNested } from 'class-validator';
import { Body, Controller, Post, ValidationPipe } from 'slicewire/http';
import { badRequest, serve } from './support';

class Shelf {
  @IsInt() row!: number;
}

class Book {
  @IsEmail() @MinLength(5) contact!: string;
  @IsDefined() @IsString() title!: string;
  @IsOptional() @ValidateNested() @Type(() => Shelf) shelf?: Shelf;
  @Exclude() @IsOptional() owner?: string;
}

class Account {
  @IsString({ always: true }) name!: string;
  @IsOptional({ groups: ['update'] }) @MinLength(3, { groups: ['create', 'update'] }) password?: string;
  @IsString({ groups: ['admin'] }) role?: string;
}

async function post(options, body: object, expectedType: any = Book) {
  @Controller()
  class Books {
    @Post() create(@Body(new ValidationPipe({ ...options, expectedType })) given: object) {
      return { ...given, isInstance: given instanceof expectedType };
    }
  }
  return (await (await serve(Books)).post('/').send(body)).body;
}

const book = { contact: 'a@example.com', title: 'Emma' };
const padded = { ...book, more: 1, owner: 'me', _csrf: 'x', shelf: { row: 1, deep: 2 } };

test('whitelist: false keeps undeclared fields, but no excluded one', async () => {
  expect(await post({}, padded)).toEqual({ ...book, shelf: { row: 1 }, isInstance: true });
  expect(await post({ whitelist: false }, padded)).toEqual({ ...book, more: 1, shelf: padded.shelf, isInstance: true });
});

test('forbidNonWhitelisted names each of them', async () => {
  expect(await post({ forbidNonWhitelisted: true }, padded)).toEqual(
    badRequest(['property more', 'property owner', 'shelf.property deep'].map((text) => `${text} should not exist`)),
  );
  expect(() => new ValidationPipe({ whitelist: false, forbidNonWhitelisted: true })).toThrow(/both keep and refuse/);
});

test('transform: false gives a plain object, and leaves a single value as sent', async () => {
  expect(await post({ transform: false }, padded)).toEqual({ ...book, shelf: { row: 1 }, isInstance: false });
  const metadata = { type: 'query', data: 'page', metatype: Number } as const;
  expect(new ValidationPipe({ transform: false }).transform('2', metadata)).toBe('2');
});

test("groups choose the rules, and drop other groups' fields", async () => {
  const sent = { name: 'ann', role: 'admin' };
  expect(await post({ groups: ['update'] }, sent, Account)).toEqual({ name: 'ann', isInstance: true });
  expect((await post({ groups: ['create'] }, sent, Account)).message).toEqual([expect.stringMatching(/^password/)]);
  expect((await post({ groups: ['update'] }, {}, Account)).message).toEqual(['name must be a string']);
});

test('skipMissingProperties leaves only @IsDefined', async () => {
  expect((await post({ skipMissingProperties: true }, {})).message).toEqual(['title should not be null or undefined']);
  expect((await post({ skipMissingProperties: true }, { ...book, contact: 'nobody' })).statusCode).toBe(400);
});

test('stopAtFirstError gives one message for each field', async () => {
  expect((await post({}, { contact: 'a' })).message).toHaveLength(4);
  expect((await post({ stopAtFirstError: true }, { contact: 'a' })).message).toHaveLength(2);
});

test('a subclass, or a caller by hand, gets a promise though no rule is async', async () => {
  class Marking extends ValidationPipe {
    transform(...args: [any, any]) {
      return (super.transform(...args) as Promise<object>).then((value) => ({ ...value, isMarked: true }));
    }
  }
  @Controller()
  class Books {
    @Post() create(@Body(new Marking()) given: Book) {
      return given;
    }
  }

  await (
    await serve(Books)
  )
    .post('/')
    .send(book)
    .expect(201, { ...book, isMarked: true });
  const metadata = { type: 'body', metatype: Book } as const;
  await expect(new ValidationPipe().transform(book, metadata)).resolves.toBeInstanceOf(Book);
  await expect(new ValidationPipe().transform({}, metadata)).rejects.toThrow();
});
