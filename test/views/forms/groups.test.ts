import { Type } from 'class-transformer';
import { ArrayMinSize, IsBoolean, IsInt, IsNotEmpty, IsOptional, ValidateNested } from 'class-validator';
import { fields, pageOf, serveForm } from './support';

class Note {
  @IsNotEmpty() text!: string;
}

class Line {
  @IsInt() count!: number;
  @IsBoolean() gift!: boolean;
  @IsOptional() size?: string;
  @ValidateNested({ each: true }) @Type(() => Note) notes: Note[] = [];
}

class Order {
  @ValidateNested() @Type(() => Note) message!: Note;
  @ArrayMinSize(1) @ValidateNested({ each: true }) @Type(() => Line) lines: Line[] = [];
}

class Params {
  @ValidateNested() @Type(() => Order) order!: Order;
}

const ORDER = {
  message: { text: 'Thanks' },
  lines: [
    { count: 1, gift: true, size: 'S', notes: [] },
    { count: 2, gift: false, notes: [{ text: 'a' }, { text: '<b>' }] },
  ],
};

const TEMPLATE = `<% const form = formFor('order', '/', { values: ${JSON.stringify(ORDER)} }) %>
  <%= form.fieldsFor('message').text('text') %><output><%= form.errorsOf('lines') %></output>
  <% for (const line of form.fieldsForEach('lines')) { %>
    <%= [line.number('count'), line.control.checkbox('gift'), line.control.radio('size', 'S')] %>
    <%= line.fieldsForEach('notes').map((note) => note.text('text')) %>
  <% } %>`;

/** What a browser would send for a page. */
const entriesOf = (page) =>
  page
    .all('input')
    .filter((input) => !['checkbox', 'radio'].includes(input.type) || 'checked' in input)
    .map(({ name, value = '' }) => [name, value]);

async function open() {
  const { agent } = await serveForm(TEMPLATE, { params: Params, sessions: false });
  const submit = async (entries) => {
    const response = await agent
      .post('/')
      .type('form')
      .send(String(new URLSearchParams(entries)));
    return { status: response.status, body: response.body, page: pageOf(response.text) };
  };
  return { entries: entriesOf(pageOf((await agent.get('/new').expect(200)).text)), submit };
}

test('groups within groups arrive as the values that they showed', async () => {
  const { entries, submit } = await open();

  expect((await submit(entries)).body.params.order).toEqual(ORDER);
});

test('a refused form keeps all that was typed, with each error at its own row', async () => {
  const { entries, submit } = await open();
  const changes = { 'order[lines][0][count]': '"many"', 'order[lines][1][notes][0][text]': '' };
  const typed = entries.map(([name, value]) => [name, changes[name] ?? value]);
  const { status, page } = await submit(typed);

  expect(status).toBe(422);
  expect(entriesOf(page)).toEqual(typed);
  expect(page.with('aria-invalid').map(({ name }) => name)).toEqual(Object.keys(changes));
  expect(page.id('order-lines-1-notes-0-text-error').text).toBe('text should not be empty');
});

test.each([7, 1700000000000])(
  'a row sent as number %d is the first, and takes nothing from the old first',
  async (n) => {
    const { submit } = await open();
    const { page } = await submit({ [`order[lines][${n}][count]`]: 'x', [`order[lines][${n}][gift]`]: 'false' });

    expect(entriesOf(page).slice(1)).toEqual([
      ['order[lines][0][count]', 'x'],
      ['order[lines][0][gift]', 'false'],
    ]);
  },
);

test('removed rows stay removed, and the list has an error of its own', async () => {
  const { page } = await (await open()).submit({ 'order[message][text]': 'Hello' });

  expect(entriesOf(page)).toEqual([['order[message][text]', 'Hello']]);
  expect(page.all('output')[0].text).toMatch(/at least 1/);
});

test('text in place of a group shows as empty', async () => {
  const { status, page } = await (await open()).submit({ 'order[lines]': 'many', 'order[message]': 'x' });

  expect(status).toBe(422);
  expect(page.named('order[lines][0][count]')).toEqual([]);
});

test('atLeast adds empty rows, and errors given by hand reach a row', async () => {
  const page = await fields(
    `form.fieldsForEach('pets', { atLeast: 2 }).map((pet) => [pet.text('name'), tag('i', {}, pet.errorsOf())])`,
    `{ values: { pets: new Set([{ name: 'Rex' }]) }, errors: { 'pets.1.name': ['is missing'], 'pets.0': ['bites'] } }`,
  );

  expect(page.all('input').map(({ value }) => value)).toEqual(['Rex', undefined]);
  expect(page.id('user-pets-1-name-error').text).toBe('is missing');
  expect(page.all('i').map(({ text }) => text)).toEqual(['bites', '']);
});
