import { IsDate } from 'class-validator';
import { ParseDatePipe } from 'slicewire/http';
import { validateSync } from 'slicewire/validation';

class Visit {
  @IsDate() at!: Date;
}

test.each([
  ['2026-04-03', '2026-04-03T00:00:00Z'],
  [' 2026-04-03 14:30 ', '2026-04-03T14:30:00Z'],
  ['2026-04-03t14:30:05.5z', '2026-04-03T14:30:05.500Z'],
  ['2026-04-03T14:30+02', '2026-04-03T12:30:00Z'],
  ['2026-04-03T14:30-0130', '2026-04-03T16:00:00Z'],
])('the pipe and validation both read %j', (at, iso) => {
  expect([new ParseDatePipe().transform(at), validateSync(Visit, { at }).value.at]).toEqual([
    new Date(iso),
    new Date(iso),
  ]);
});

test.each(['2026-02-29', '2026-04-03T14', '2026-04-03T14:30 02:00', '1775174400000'])('both refuse %j', (at) => {
  expect(() => new ParseDatePipe().transform(at)).toThrow('invalid date format');
  expect(validateSync(Visit, { at }).valid).toBe(false);
});

test('the pipe also takes milliseconds as a number', () => {
  expect(new ParseDatePipe().transform(86_400_000)).toEqual(new Date('1970-01-02'));
});
