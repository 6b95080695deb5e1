import { calls, exempt } from './calls';
import { findOptions } from './signatures';

const found = findOptions();
const places = [...found.keys()].filter((place) => !exempt.some(([pattern]) => pattern.test(place)));

/** Every warning of the call, and its error. */
async function complaintsOf(place: string, options: object): Promise<string> {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  let failure = '';
  try {
    await calls[place](options);
  } catch (error: any) {
    failure = error.message;
  }
  const warnings = warn.mock.calls.map(([message]) => message);
  jest.restoreAllMocks();
  return [...warnings, failure].join('\n');
}

test('calls.ts has a call for each signature that takes options', () => {
  expect(Object.keys(calls).sort()).toEqual(places.toSorted());
});

test.each(exempt)('%s is exempt, since %s', (pattern) => {
  expect([...found.keys()]).toContainEqual(expect.stringMatching(pattern));
});

describe.each(places)('%s', (place) => {
  test('names an unknown option', async () => {
    // A name of its own, since each warning is given once.
    const name = `unheardOf${places.indexOf(place)}`;
    expect(await complaintsOf(place, { [name]: true })).toMatch(new RegExp(`has (no option )?'${name}'`));
  });

  test('knows each option of its type', async () => {
    const options = Object.fromEntries(found.get(place)!.map((name) => [name, undefined]));
    expect(await complaintsOf(place, options)).not.toMatch(/no (such )?option/);
  });
});
