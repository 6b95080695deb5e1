// Reads seeded input of up to a few megabytes, and prints how much was valid. fuzz.test.ts caps its time and memory.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import { Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import * as http from 'slicewire/http';
import { validateSync } from 'slicewire/validation';

class Line {
  @v.IsOptional() @v.IsInt({ each: true }) counts?: number[];
  @v.IsOptional() @v.ValidateNested() @Type(() => Line) parts = new Map<string, Line>();
}

class Form {
  @v.IsOptional() @v.IsEmail() email?: string;
  @v.IsOptional() @v.IsPort() port = 80;
  @v.IsOptional() @v.IsBoolean() flag?: boolean;
  @v.IsOptional() @v.IsDate() at?: Date;
  @Type(() => BigInt) big?: bigint;
  @Type(() => URL) url?: URL;
  @Type(() => Number) grid: number[][] = [];
  @Type(() => Number) stock = new Map<string, number>();
  @v.IsOptional() @v.IsInt({ each: true, message: '$value is no id' }) ids = new Map<string, number>();
  @v.IsOptional() @v.ValidateNested() @Type(() => Line) line?: Line;
  @v.IsOptional() @v.ValidateNested() @Type((help) => ({ line: Line })[help!.object.email]) chosen?: object;
  @Transform(({ value }) => JSON.parse(value)) json?: unknown;
}

const KEYS = ['email', 'port', 'flag', 'at', 'big', 'url', 'grid', 'stock', 'ids', 'line', 'chosen', 'json'];
const LONG = 500_000;
const ideographs = Array.from({ length: LONG }, (_, index) => String.fromCodePoint(0x4e00 + (index % 20_000))).join('');
const starts = fc.constantFrom('', '1.', '1e', '2026-01-02T03:04:05.', 'http://', 'a@', '[');
const units = fc.constantFrom('1', '1.', '.', ' ', '0', 'a', '/', '@', '[', '$value', '\ud800');
const long = fc
  .tuple(starts, units, fc.constantFrom('', 'x'))
  .map(([start, unit, end]) => start + unit.repeat(LONG / unit.length) + end);
const text = fc.oneof(
  long,
  fc.string(),
  fc.constantFrom('', '80', 'line', 'toString', '2026-01-02', '\ud800@example.com'),
);
const key = fc.oneof(text, fc.constantFrom('counts', 'parts', '__proto__', 'constructor'));
const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    text,
    fc.jsonValue({ maxDepth: 1 }),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(key, tie('value'), { maxKeys: 2 }),
  ),
}));

const inputs = [
  { stock: { [`${'1.'.repeat(LONG)}x`]: 'many' } },
  { line: { parts: { ['k'.repeat(LONG)]: { counts: new Array(9000).fill('x') } } } },
  { ids: Object.fromEntries(Array.from({ length: 9000 }, (_, index) => [`${'k'.repeat(200)}${index}`, `x${index}`])) },
  { url: `http://${ideographs}` },
  { url: ` ht\ttp:\\${ideographs}` },
  ...fc.sample(fc.dictionary(fc.constantFrom(...KEYS), values, { minKeys: 1, maxKeys: 2 }), { seed: 1, numRuns: 500 }),
];

const pipes = [http.ParseIntPipe, http.ParseFloatPipe, http.ParseDatePipe, http.ParseUUIDPipe].map(
  (Pipe): http.PipeTransform => new Pipe(),
);
pipes.push(new http.ParseArrayPipe({ items: Number }));

async function passes(pipe: http.PipeTransform, value: unknown): Promise<boolean> {
  try {
    await pipe.transform(value, { type: 'body', metatype: Form });
    return true;
  } catch (error) {
    if (!(error instanceof http.BadRequestException)) throw error;
    return false;
  }
}

async function main() {
  let valid = 0;
  for (const input of inputs) {
    const result = validateSync(Form, input);
    assert.ok(JSON.stringify(result.errors).length < 5_000_000);
    assert.equal(await passes(new http.ValidationPipe(), input), result.valid);
    for (const pipe of pipes) await passes(pipe, Object.values(input)[0]);
    if (result.valid) valid++;
  }
  assert.deepEqual(Object.keys(Object.prototype), []);
  console.log(JSON.stringify({ valid, invalid: inputs.length - valid }));
}

void main();
