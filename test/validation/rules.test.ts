import * as v from 'class-validator';
import fc from 'fast-check';
import { validate, validateSync } from 'slicewire/validation';

test("well-typed input gets class-validator's own verdicts and messages", () => {
  class Form {
    @v.IsDefined() @v.Length(2, 4) @v.Matches(/^[a-m]/) name!: string;
    @v.IsOptional() @v.IsInt() @v.Min(3) @v.IsIn([3, 4, 5]) count?: number;
    @v.ValidateIf((form) => form.count > 2) @v.ArrayMinSize(1) @v.MaxLength(2, { each: true }) tags?: string[];
    @v.Equals(true, { validateIf: (form) => !form.name, message: '$target.$property is $value' }) agreed!: boolean;
  }
  const word = fc.stringMatching(/^[a-z]{1,5}$/);
  const count = fc.option(fc.integer({ min: 0, max: 7 }));
  const optional = fc.record({ name: word, count, tags: fc.array(word, { maxLength: 2 }) }, { requiredKeys: [] });
  const agrees = fc.property(optional, fc.boolean(), (fields, agreed) => {
    const input = { ...fields, agreed };
    // class-validator 0.14.0 leaves $value in the message when the value is a boolean.
    const filledIn = (message) => message.replace('$value', String(agreed));
    const theirs = v
      .validateSync(Object.assign(new Form(), input))
      .map((error) => [error.property, Object.values(error.constraints!).map(filledIn)]);
    expect(Object.entries(validateSync(Form, input).errors)).toEqual(theirs);
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

test("the user's text stays as it is in a message", async () => {
  class Form {
    @v.IsEmail({}, { message: '$value is no $property' }) email!: string;
  }
  expect((await validate(Form, { email: "$& $' $target" })).errors).toEqual({ email: ["$& $' $target is no email"] });
});

test('custom rules see the whole converted object, and async ones keep the order of fields', async () => {
  class Free {
    async validate(name) {
      await new Promise(setImmediate);
      return name !== 'taken';
    }
  }
  const After = (other) =>
    v.ValidateBy({
      name: 'after',
      constraints: [other],
      validator: {
        validate: (value, args) => value > args!.object[other],
        defaultMessage: () => '$property must follow $constraint1',
      },
    });
  class Form {
    @v.Validate(Free, { each: true }) names!: string[];
    @After('from') to!: number;
    @v.IsInt() from!: number;
  }
  expect((await validate(Form, { names: ['a'], to: '10', from: '9' })).valid).toBe(true);
  expect(Object.entries((await validate(Form, { names: ['a', 'taken'], to: '9', from: '10' })).errors)).toEqual([
    ['names', ['names is not valid']],
    ['to', ['to must follow from']],
  ]);
});

test('a constraint that fails rejects, and validateSync never skips an async one', async () => {
  class Down {
    async validate(): Promise<boolean> {
      throw new Error('down');
    }
  }
  class Form {
    @v.Validate(Down) a!: string;
    @v.Validate(Down) b!: string;
  }
  await expect(validate(Form, {})).rejects.toThrow('down');
  expect(() => validateSync(Form, {})).toThrow(
    expect.objectContaining({ code: 'ASYNC_CONSTRAINT', message: expect.stringContaining('Form.a') }),
  );
});

test("class-validator's storage is searched once for a class, not for each input", () => {
  class Form {
    @v.IsInt() id!: number;
  }
  const search = jest.spyOn(v.getMetadataStorage(), 'getTargetValidationMetadatas');
  for (const id of [1, 2, 3]) validateSync(Form, { id });
  expect(search).toHaveBeenCalledTimes(1);
  search.mockRestore();
});

test('the message of @ValidateNested is given for what is no object, as in class-validator', () => {
  class Address {
    @v.IsString() city!: string;
  }
  class Order {
    @v.ValidateNested({ message: 'Give $property as an object' }) address!: Address;
  }
  const [theirs] = v.validateSync(Object.assign(new Order(), { address: 'Bath' }));

  expect(validateSync(Order, { address: 'Bath' }).errors).toEqual({ address: Object.values(theirs.constraints!) });
});
