import { Injectable } from 'slicewire';
import { defineRoutes, handler, web } from 'slicewire/http';
import request from 'supertest';
import { boot, rejection, root } from '../../support/modes';

@Injectable()
class Deny {
  use(req, res) {
    res.sendStatus(401);
  }
}

const ok = (req, res) => res.send('ok');

function appWith(jobsPath: string) {
  const routes = defineRoutes((r) => {
    r.slice('site', { at: '/' }, (r) => r.use('/private', Deny));
    r.slice('jobs', { at: '/' }, (r) => r.mount(jobsPath, ok));
  });
  return root({ providers: [web({ routes, log: false })], slices: [root({ name: 'site' }), root({ name: 'jobs' })] });
}

test("a process serves its own routes without a left-out slice's middleware class", async () => {
  const http = request(await handler(await boot(appWith('/jobs'), { slices: ['jobs'] })));

  await http.get('/jobs').expect(200);
  await http.get('/private').expect(404);
});

test('a route that such a class covers is a wiring problem, and is guarded when both slices run', async () => {
  const App = appWith('/private/jobs');

  const { message } = await rejection(boot(App, { slices: ['jobs'] }));

  expect(message).toMatch(/Deny covers .*\/private\/jobs.*leaves out its slice, 'site'\.\n.*Add 'site' to/);
  await request(await handler(await boot(App)))
    .get('/private/jobs')
    .expect(401);
});
