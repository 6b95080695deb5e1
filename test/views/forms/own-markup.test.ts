import { render } from 'slicewire/views';
import { fields, serveForm } from './support';

const HOSTILE = `"><script>alert('&')</script>`;

test.each(['text', 'email', 'number', 'date', 'hidden'])('control.%s is the input alone', async (kind) => {
  const page = await fields(`form.control.${kind}('a', { class: 'wide' })`, `{ values: { a: 7 } }`);

  expect(page.with('class')).toEqual([
    { tag: 'input', text: '', type: kind, name: 'user[a]', id: 'user-a', value: '7', class: 'wide' },
  ]);
  expect([...page.all('div'), ...page.all('label')]).toEqual([]);
});

test.each([
  `text('a', own)`,
  `password('a', own)`,
  `file('a', own)`,
  `textarea('a', own)`,
  `checkbox('a', own)`,
  `radio('a', 1, own)`,
  `select('a', [1], own)`,
])('control.%s is tied to its errors, and does not print them', async (call) => {
  const own = `{ id: 'mine', aria: { describedby: 'help' } }`;
  const calls = `form.control.${call.replace('own', own)}, tag('i', { id: form.errorIdOf('a') })`;
  const page = await fields(calls, `{ multipart: true, errors: { a: ['is wrong'] } }`);

  expect(page.id('mine')).toMatchObject({ 'aria-invalid': 'true', 'aria-describedby': `help ${page.all('i')[0].id}` });
  expect(page.all('body')[0].text).not.toContain('is wrong');
});

test('a label names its control, in words or as told', async () => {
  const page = await fields(`form.label('firstName'), form.label('a.b', 'Mine', { class: 'wide' })`);

  expect(page.all('label')).toEqual([
    { tag: 'label', for: 'user-firstName', text: 'First name' },
    { tag: 'label', for: 'user-a-b', text: 'Mine', class: 'wide' },
  ]);
});

test('each radio button has an id of its own, and the value beats the default', async () => {
  const button = `[form.control.radio('a', v, { checked: v === 'C' }), form.label('a', v, { for: form.idOf('a', v) })]`;
  const page = await fields(`['C', 'C++', 'C##', 'error'].map((v) => ${button})`, `{ values: { a: 'C##' } }`);

  expect(page.all('label').map((label) => page.id(label.for).value)).toEqual(['C', 'C++', 'C##', 'error']);
  expect(page.with('checked').map(({ value }) => value)).toEqual(['C##']);
  expect(page.id('user-a-error')).toBeUndefined();
});

test('labels, values and messages stay text', async () => {
  const text = JSON.stringify(HOSTILE);
  const page = await fields(
    `form.label('a', ${text}), form.control.text('a'), form.control.textarea('b'), form.control.radio('c', ${text}),
      tag('p', {}, form.errorsOf('a')), tag('b', {}, form.errorsOf('b').length)`,
    `{ values: { a: ${text}, b: ${text} }, errors: { a: [${text}] } }`,
  );

  expect(page.all('script')).toEqual([]);
  expect(['label', 'textarea', 'p'].map((tag) => page.all(tag)[0].text)).toEqual([HOSTILE, HOSTILE, HOSTILE]);
  expect(page.all('input').map(({ value }) => value)).toEqual([HOSTILE, HOSTILE]);
  expect(page.all('b')[0].text).toBe('0');
});

test.each([
  [`control.text('a', { hint: 'x' })`, /takes no hint/],
  [`control.radio('a', ['x', 'y'])`, /gives one button/],
  [`control.file('a')`, /multipart: true/],
  [`label('a', { class: 'x' })`, /Attributes come after the text/],
  [`fieldsForEach('a', { atLest: 1 })`, /atLeast/],
  [`fieldsForEach('a', { atLeast: -1 })`, /whole number/],
])('%s is refused', async (call, message) => {
  const { view } = await serveForm(`<%= formFor('user', '/').${call} %>`);

  await expect(render(view)).rejects.toThrow(message);
});
