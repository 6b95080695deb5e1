import { Setting } from 'slicewire/standard';
import { rejection } from '../support/modes';
import { load } from './support';

class Settings {
  @Setting() title: string = '';
  @Setting() port: number = 1;
  @Setting() debug: boolean = false;
}

const clean = 'TITLE=Café books\nPORT=80\nDEBUG=true\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each(
  Object.entries({
    clean,
    'a byte-order mark': `\uFEFF${clean}`,
    'UTF-16': utf16(`\uFEFF${clean}`),
    'big-endian UTF-16': utf16(`\uFEFF${clean}`).swap16(),
    'UTF-16 without a mark': utf16(clean),
    'big-endian UTF-16 without a mark': utf16(clean).swap16(),
    CRLF: clean.replaceAll('\n', '\r\n'),
    CR: clean.replaceAll('\n', '\r'),
    'no final line break': clean.trim(),
    'Ctrl-Z': `${clean}\x1a`,
    'two files joined': 'TITLE=Café books\n\uFEFFPORT=80\nDEBUG=true',
    spaces: '\n \t\n  TITLE = Café books \nPORT\t=\u00a080\nDEBUG= TRUE\n\n',
    'export and quotes': 'export TITLE="Café books"\nexport PORT=\'80\'\nDEBUG=`Yes`',
    comments: '# it\'s "ours"\nTITLE="Café books"# a\nPORT=80 # b#c\n  # PORT=1\nDEBUG=on',
    'a repeated variable': `PORT=1\n${clean}`,
    'faults in variables that no setting reads': Buffer.concat([
      Buffer.from('# é\nOTHER=${X}é#\n', 'latin1'),
      Buffer.from(clean),
    ]),
  }),
)('reads a file with %s', async (_, file) => {
  expect(await load(Settings, { '.env': file })).toEqual({ title: 'Café books', port: 80, debug: true });
});

test.each([
  ['"a#b"', 'a#b'],
  ['"one\ntwo=="', 'one\ntwo=='],
  ['"one\\ntwo"', 'one\ntwo'],
  ["'C:\\new\\'", 'C:\\new\\'],
  ["'${HOST}'", '${HOST}'],
  ["it's a=b$c", "it's a=b$c"],
  ['" padded "', ' padded '],
  [' # nothing', ''],
])('reads the value %j', async (written, title) => {
  expect(await load(Settings, { '.env': `TITLE=${written}\nPORT='80'` })).toMatchObject({ title, port: 80 });
});

test.each(
  [
    ['TITLE leak', 'is not NAME=value'],
    ['set TITLE=leak', 'is not NAME=value'],
    ['\u200bTITLE=leak', 'is not NAME=value'],
    ['TITLE=leak#more', 'cut short'],
    ['TITLE=#leak', 'cut short'],
    ['TITLE="leak', 'does not close'],
    ['TITLE="leak";', 'does not close'],
    ['TITLE="leak\nPORT=80"', 'runs into the next variable'],
    ['TITLE=“leak”', 'curly quotes'],
    ['TITLE="a \\"leak\\""', 'escaped quote'],
    ['TITLE="C:\\leak\\new"', 'line break'],
    ['TITLE=${leak}/books', 'not expanded'],
    ['TITLE=leak\xe9', 'not UTF-8', 'latin1'],
    ['TITLE=leak', 'another encoding', 'utf16le'],
  ].map(([line, fault, encoding = 'utf8']) => [line, fault, encoding]),
)('refuses %j, without quoting it', async (line, fault, encoding: any) => {
  const file = Buffer.concat([Buffer.from('DEBUG=1\n'), Buffer.from(line, encoding)]);
  const { message, problems } = await rejection(load(Settings, { '.env': file }));

  expect(problems).toHaveLength(1);
  expect(message).toContain('.env, line 2');
  expect(message).toContain(fault);
  expect(message).not.toContain('leak');
});

test('passes over a folder called .env, and refuses a file past the limit', async () => {
  expect((await load(Settings, { '.env/pyvenv.cfg': '' })).port).toBe(1);
  expect((await rejection(load(Settings, { '.env': '#'.repeat(2 ** 20 + 1) }))).message).toContain('limit of 1 MiB');
});

test.each([
  String.raw`.\new`,
  String.raw`..\new`,
  String.raw`~\new`,
  String.raw`\\nas\books`,
  String.raw`\\files\books\new`,
  String.raw`%APPDATA%\new`,
  String.raw`logs\reports`,
  String.raw`build\out\new`,
  String.raw`logs\\new`,
  String.raw`sqlite:.\new.db`,
  String.raw`bin;C:\node`,
  String.raw`Data Source=C:\new.db`,
])('the Windows path %s is refused in double quotes, and read whole without them', async (path) => {
  expect((await rejection(load(Settings, { '.env': `TITLE="${path}"` }))).message).toContain('Use single quotes');
  for (const written of [`'${path}'`, path])
    expect((await load(Settings, { '.env': `TITLE=${written}` })).title).toBe(path);
});

test.each([
  [String.raw`.\books\old`, String.raw`.\books\old`],
  [String.raw`a.example\nb.example`, 'a.example\nb.example'],
  [String.raw`Plan A:\nwait...\r\ngo`, 'Plan A:\nwait...\r\ngo'],
  [String.raw`-----BEGIN KEY-----\nab/c+==\n-----END KEY-----\n`, '-----BEGIN KEY-----\nab/c+==\n-----END KEY-----\n'],
])('%s is read in double quotes', async (written, title) => {
  expect((await load(Settings, { '.env': `TITLE="${written}"` })).title).toBe(title);
});
