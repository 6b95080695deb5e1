import * as v from 'class-validator';
import { prepare } from 'slicewire';
import { Setting, standard } from 'slicewire/standard';
import { compilers } from '../support/compilers';
import { evaluate } from '../support/evaluate';
import { rejection, root } from '../support/modes';
import { load } from './support';

const source = `
  class Settings {
    @Setting({ optional: true }) skip: boolean | undefined;
    @Setting() retries: number | null = null;
    @Setting({ optional: true }) @v.IsPort() port: number | undefined;
    @Setting({ optional: true }) debug?: boolean;
    @Setting({ optional: true }) @v.IsBoolean() quiet: boolean | undefined;
    @Setting({ optional: true, type: 'string' }) locale: string | undefined;
    @Setting() @v.IsPort() adminPort: number | null = 81;
  }`;

const compile = (compiler) => evaluate(`${compilers[compiler](source)}; return Settings;`, { v, Setting });

async function warningsOf(Settings) {
  const { warnings } = await prepare(root({ providers: [standard({ settings: Settings })] })).diagnose();
  return warnings.map(({ code, message }) => `${code} ${message.split(' ')[0]}`);
}

beforeEach(() => void jest.spyOn(process, 'emitWarning').mockImplementation(() => {}));

describe.each(['strict tsc', 'SWC'])('under %s', (compiler) => {
  test('a union whose type nothing tells gets a warning', async () => {
    const expected = ['skip', 'retries', 'port'].map((name) => `UNTYPED_SETTING Settings.${name}`);
    expect(await warningsOf(compile(compiler))).toEqual(expected);
  });

  test.each(['false', 'FALSE'])('%j is never read as text that counts as true', async (text) => {
    const { message } = await rejection(load(compile(compiler), {}, { SKIP: text }));
    expect(message).toMatch(/SKIP \(the environment\) would be read as text.*Settings\.skip.*type: 'boolean'/);
  });

  test.each(['off', '0'])('%j may be meant as text, and is not refused', async (text) => {
    expect(await load(compile(compiler), {}, { SKIP: text })).toMatchObject({ skip: text });
  });

  test('a rule, a default or the option tells the type', async () => {
    const variables = { DEBUG: 'false', QUIET: 'off', LOCALE: 'no', ADMIN_PORT: '82 ' };
    expect(await load(compile(compiler), {}, variables)).toMatchObject({
      debug: false,
      quiet: false,
      locale: 'no',
      adminPort: 82,
    });
  });
});

test('a loose tsc emits the type of a union with null', async () => {
  const Settings = compile('loose tsc');
  expect(await warningsOf(Settings)).toEqual([]);
  expect(await load(Settings, {}, { SKIP: 'false', RETRIES: '3' })).toMatchObject({ skip: false, retries: 3 });
});
