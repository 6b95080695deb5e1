import { OutgoingMessage } from 'node:http';

// Monitoring agents wrap Node's methods before the app is loaded, so this file does that before it loads the library.
const setHeader = jest.spyOn(OutgoingMessage.prototype, 'setHeader');
const { echo, get, send, serve } = jest.requireActual('./serve');

afterAll(() => setHeader.mockRestore());

test("a wrapper that was put around Node's setHeader first sees every header of ours", async () => {
  const { server } = await serve((r) => r.root('show'), { providers: echo('show') });
  setHeader.mockClear();

  const text: string = await send(server, get('/', 'Connection: close\r\n')).received;

  const sent = [...text.matchAll(/^([\w-]+): /gm)].map(([, name]) => name);
  expect(sent).toContain('Content-Security-Policy');
  expect([...setHeader.mock.calls.map(([name]) => name), 'Date', 'Connection']).toEqual(sent);
});
