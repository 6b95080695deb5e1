import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as rules from 'class-validator';
import {
  IsEmail,
  IsInt,
  IsNotEmpty,
  IsOptional,
  IsString,
  Length,
  Matches,
  Min,
  ValidateNested,
} from 'class-validator';
import fc from 'fast-check';
import { validateSync } from 'slicewire/validation';
import { VALID, acceptorOf, documentWithBody, schemaOf, validatorVerdict } from './support';

test('fields have the types, limits and defaults of their rules', async () => {
  class Book {
    @Length(1, 200) title!: string;
    @IsInt() @Min(1) year!: number;
    @IsOptional() @IsString() note?: string;
    @rules.IsIn(['draft', 'published']) status: string = 'draft';
    @rules.ArrayMaxSize(3) @rules.MaxLength(10, { each: true }) tags: string[] = [];
    @rules.IsDate() @Expose({ name: 'added_at' }) addedAt!: Date;
    @IsNotEmpty() author: string = '';
    @Exclude() @IsInt() id: number = 0;
  }

  expect(await schemaOf(Book)).toEqual({
    type: 'object',
    properties: {
      title: { type: 'string', minLength: 1, maxLength: 200 },
      year: { type: 'integer', minimum: 1 },
      note: { type: ['string', 'null'] },
      status: { type: 'string', enum: ['draft', 'published'], default: 'draft' },
      tags: { type: 'array', items: { type: 'string', maxLength: 10 }, maxItems: 3, default: [] },
      added_at: { type: 'string', format: 'date-time' },
      author: { type: 'string', minLength: 1 },
    },
    required: ['title', 'year', 'added_at', 'author'],
  });
});

test('what JSON Schema cannot express goes in the description, and no custom rule is run', async () => {
  const validate = jest.fn();
  class Signup {
    @IsEmail() email!: string;
    @Matches(/^[a-z]+$/i, { message: '$property must be letters' }) code!: string;
    @rules.ValidateBy({ name: 'isUnused', validator: { validate } }) name!: string;
    @Transform(({ value }) => value.trim()) @IsString() city!: string;
    @rules.ValidateIf((signup) => signup.city) @IsString() street!: string;
  }

  expect((await schemaOf(Signup)).properties).toEqual({
    email: { type: 'string', format: 'email', description: 'email must be an email.' },
    code: { type: 'string', description: 'code must be letters.' },
    name: { type: 'string', description: 'name must pass the rule isUnused.' },
    city: { type: 'string', description: 'It is transformed before it is checked.' },
    street: { type: 'string', description: 'Whether it is needed, and checked, depends on the rest of the input.' },
  });
  expect(validate).not.toHaveBeenCalled();
});

test('nested classes are components, even if they refer to themselves or share a name', async () => {
  const classNamedPart = (Rule) => {
    class Part {
      @Rule() value!: unknown;
    }
    return Part;
  };
  const [Text, Count] = [classNamedPart(IsString), classNamedPart(IsInt)];
  const subTypes = [
    { name: 'text', value: Text },
    { name: 'count', value: Count },
  ];
  class Tree {
    @ValidateNested() @Type(() => Tree) children: Tree[] = [];
    @ValidateNested() @Type(() => Object, { discriminator: { property: 'kind', subTypes } }) part!: object;
  }
  const document = await documentWithBody(Tree);
  const accepts = acceptorOf(document, { $ref: '#/components/schemas/Tree' });
  const leaf = (part) => ({ part: { kind: 'text', value: 'a' }, children: [{ part }] });
  const inputs = [leaf({ kind: 'count', value: 1 }), leaf({ kind: 'count', value: 'a' }), leaf({ value: 1 }), {}];

  expect(Object.keys(document.components.schemas)).toEqual(['Tree', 'Part', 'Part2']);
  expect(inputs.map((input) => accepts(input))).toEqual([true, false, false, false]);
  expect(inputs.map((input) => validateSync(Tree, input).valid)).toEqual([true, false, false, false]);
  expect(validatorVerdict(document)).toEqual(VALID);
});

describe('against validate', () => {
  class Inner {
    @IsInt() n!: number;
  }
  type Choice = readonly [name: string, ...args: unknown[]];
  const anyValue: Choice[] = [['IsDefined'], ['IsNotEmpty'], ['NotEquals', 'a'], ['IsNotIn', [1, 'ab']]];
  const text: Choice[] = [
    ...[['IsString'], ['MinLength', 2], ['MaxLength', 3], ['Length', 1, 2], ['Contains', '.'], ['IsEmail']],
    ...[['Matches', /^a/], ['Matches', /^a/i], ['Matches', /b$/], ['IsIn', ['a', 'ab']], ['IsUppercase']],
  ] as any;
  const number: Choice[] = [
    ...[['IsInt'], ['IsNumber'], ['Min', 1], ['Min', 2], ['Max', 3], ['IsPositive'], ['IsNegative']],
    ...[
      ['IsDivisibleBy', 2],
      ['IsNumber', { maxDecimalPlaces: 1 }],
      ['IsEnum', { One: 1, Two: 2 }],
    ],
  ] as any;
  const list: Choice[] = [['IsArray'], ['ArrayNotEmpty'], ['ArrayMinSize', 2], ['ArrayMaxSize', 2], ['ArrayUnique']];
  const kinds: [emitted: unknown, choices: Choice[]][] = [
    [String, [...text, ...anyValue]],
    [Number, [...number, ...anyValue]],
    [Boolean, [['IsBoolean'], ['Equals', true], ['IsDefined']]],
    [Date, [['IsDate'], ['MinDate', new Date('2020-01-01')], ['IsNotEmpty']]],
    [Inner, [['ValidateNested'], ['IsDefined'], ['IsObject']]],
    [Object, [...text, ...number, ...anyValue]],
  ];
  const scalars = [
    ...['', ' ', 'a', 'A', 'ab', 'a.b', 'abcd', '😀😀', '2', 'a@example.com', 'a@b.c'],
    ...['2019-05-01T00:00:00Z', '2021-05-01T00:00:00Z', -2, 0, 1, 1.5, 1.25, 2, 3, 4, true, false, null],
    ...[{}, { n: 1 }, { n: 0.5 }],
  ];
  const values = [undefined, [], ...scalars, ...scalars.map((one) => [one]), ...scalars.map((one) => [one, one])];
  const fields = fc.constantFrom(...kinds).chain(([emitted, choices]) =>
    fc.record({
      emitted: fc.constant(emitted),
      own: fc.subarray(choices, { minLength: 1, maxLength: 3 }),
      ofList: fc.option(fc.subarray(list, { maxLength: 2 }), { freq: 2 }),
      isOptional: fc.boolean(),
      fallback: fc.option(fc.constantFrom('', 'ab', 2), { freq: 2, nil: undefined }),
    }),
  );

  function classWith({ emitted, own, ofList, isOptional, fallback }) {
    const fits = !ofList && (emitted === Object || fallback?.constructor === emitted);
    class Input {
      field = fits ? fallback : undefined;
    }
    const apply = (decorator) => decorator(Input.prototype, 'field');
    apply(Reflect.metadata('design:type', ofList ? Array : emitted));
    if (ofList && emitted !== Object) apply(Type(() => emitted));
    for (const [name, ...args] of own) {
      // The options come last, after arguments that may be left out.
      const gap = /^(IsEmail|IsNumber)$/.test(name) && args.length === 0 ? [{}] : [];
      apply(rules[name](...args, ...gap, { each: Boolean(ofList) }));
    }
    for (const [name, ...args] of ofList ?? []) apply(rules[name](...args));
    if (isOptional) apply(IsOptional());
    return Input;
  }

  test('the server refuses what a schema accepts only for a reason that its description gives', async () => {
    const counts = { accepted: 0, described: 0 };
    const holds = async (field) => {
      const Input = classWith(field);
      const document = await documentWithBody(Input);
      const schema = document.components.schemas.Input;
      const accepts = acceptorOf(document, schema);
      for (const value of values) {
        const input = value === undefined ? {} : { field: value };
        if (!accepts(input)) continue;
        const { errors } = validateSync(Input, input);
        const messages = Object.values(errors).flat();
        const unexplained = messages.filter((message) => !schema.properties.field.description?.includes(message));
        if (unexplained.length > 0) throw new Error(JSON.stringify({ input, schema, unexplained }));
        counts[messages.length > 0 ? 'described' : 'accepted']++;
      }
    };

    await fc.assert(fc.asyncProperty(fields, holds), { seed: 15, numRuns: 300 });
    // A schema that accepts nothing would pass too.
    expect(counts.accepted).toBeGreaterThan(1000);
    expect(counts.described).toBeGreaterThan(10);
  });
});
