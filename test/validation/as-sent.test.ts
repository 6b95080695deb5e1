import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { validateSync } from 'slicewire/validation';

const faults = (Class, input) => Object.keys(validateSync(Class, input).errors);

describe('a rule for text', () => {
  test('judges the text as sent, and words its message from it', () => {
    class Sale {
      @v.IsDecimal({ decimal_digits: '2', force_decimal: true }) price!: number;
      @v.Matches(/^\d{4}-\d\d-\d\d$/, { message: '$value is no day' }) day!: Date;
      @v.Length(3, 3, { each: true }) codes!: Set<number>;
      @v.IsPort({ each: true }) ports!: Map<string, unknown>;
    }
    class Typed extends Sale {
      @Type(() => Number) declare codes: Set<number>;
      @Type(() => Number) declare ports: Map<string, number>;
    }
    const good = { price: '1.50', day: '2026-01-02', codes: ['007'], ports: { web: '80', db: 5432 } };
    const { value, errors } = validateSync(Typed, good);
    expect([errors, value.price, value.codes]).toEqual([{}, 1.5, new Set([7])]);

    const bad = { price: '125e-2', day: '2026-01-02 00:00', codes: ['100', '0100'], ports: { web: '8e1' } };
    expect(faults(Typed, bad)).toEqual(['price', 'day', 'codes', 'ports']);
    expect(validateSync(Typed, bad).errors.day).toEqual(['2026-01-02 00:00 is no day']);
  });

  test("gets a transform's result, prints a default, and yields to the default's type", () => {
    class Server {
      @Transform(({ value }) => value.replace(':', '')) @v.IsPort() admin!: number;
      @v.IsPort() port: number | null = 80;
    }
    expect(validateSync(Server, { admin: ':81' })).toMatchObject({ valid: true, value: { admin: 81, port: 80 } });
    expect(validateSync(Server, { admin: '1', port: '82' }).value.port).toBe(82);
  });

  test('refuses half of a surrogate pair, and does not throw', () => {
    class Signup {
      @v.IsEmail() email!: string;
    }
    expect(faults(Signup, { email: '\ud800@example.com' })).toEqual(['email']);
  });
});

describe('blanks and nulls', () => {
  test('among items reach the rules, in a list and in a map', () => {
    class Marks {
      @v.IsNotEmpty({ each: true, message: 'gap' }) @Type(() => Number) list: number[] = [];
      @v.IsNotEmpty({ each: true, message: 'gap' }) @Type(() => Number) map: Map<string, number> = new Map();
      @Type(() => Number) free: Map<string, number | null> = new Map();
    }
    for (const gap of ['', null]) {
      expect(validateSync(Marks, { list: [1, gap], map: { a: gap } }).errors).toEqual({ list: ['gap'], map: ['gap'] });
    }
    expect(validateSync(Marks, { free: { a: '', b: null } }).value.free).toEqual(new Map([['b', null]]));
  });

  test('a blank clears a field where a condition allows it, whatever the order of the fields', () => {
    class Profile {
      @v.IsOptional() @v.ValidateIf((form) => form.notify) @v.IsEmail() email: string = 'old@example.com';
      @v.ValidateIf((_, value) => value !== '') @v.IsInt() age: number | '' = 1;
      @v.ValidateIf((form) => form.notify) @v.IsInt() hour: number | null = 9;
      @v.ValidateIf((_, value) => value?.getTime() !== 0) @v.IsDate() since: Date | null = new Date(1);
      @v.IsOptional() @Type(() => String) note?: string | null;
      @v.IsBoolean() notify: boolean = true;
    }
    const blanks = { email: '', age: '', hour: '', since: '', note: '' };
    const kept = { email: '', age: '', hour: 9, since: new Date(1), note: '', notify: false };
    expect(validateSync(Profile, { ...blanks, notify: 'no' })).toEqual({ valid: true, errors: {}, value: kept });
    expect(validateSync(Profile, blanks).value.email).toBe('old@example.com');
  });
});

describe('shapes', () => {
  class Cell {
    @v.IsInt() size!: number;
  }

  test('a required union takes no list, and a checkbox stays one value', () => {
    class Form {
      @v.ValidateNested() @Type(() => Cell) cell!: Cell | { size: 0 };
      @v.IsOptional() @Type(() => Boolean) ticked?: boolean | null;
    }
    const { value, errors } = validateSync(Form, { cell: [], ticked: ['false', 'true'] });
    expect([errors, value.ticked]).toEqual([{ cell: ['cell must be an object'] }, true]);
  });

  test('objects in a list of lists are checked, and a flat list is none', () => {
    class Board {
      @v.IsArray({ each: true }) @v.ValidateNested() @Type(() => Cell) rows!: Cell[][];
    }
    expect(faults(Board, { rows: [[{ size: '1' }, {}], { size: 1 }] })).toEqual(['rows.1', 'rows.0.1.size']);
  });

  test('a list that holds itself meets the limit on depth', () => {
    class Shape {
      @Type(() => Number) points: unknown[] = [];
    }
    const shape = new Shape();
    shape.points.push(shape.points);
    expect(faults(Shape, shape)).toEqual(['']);
  });

  test.each([['coin'], ['constructor'], ['toString'], ['__proto__'], [{ toString: 1 }], [undefined]])(
    'a @Type function that finds no class for %j makes the field invalid',
    (kind) => {
      class Piece {
        @v.ValidateNested() @Type((help) => ({ cell: Cell })[help!.object.kind]) body!: object;
      }
      expect(validateSync(Piece, { kind, body: {} }).errors).toEqual({ body: ['body is not of a known type'] });
    },
  );
});
