// Run by parsers.test.ts in a process of its own. It prints its port.
import { Module, boot } from '../../../src/index';
import { defineRoutes, listen, web } from '../../../src/http/index';
import { standard } from '../../../src/standard/index';
import { tag } from '../../../src/views/index';
import { publicFiles } from '../../../src/views/assets/serve';

const pass = (req, res, next) => next();
const routes = defineRoutes((r) => {
  r.use('/:one-:two/guarded', pass);
  r.use('/peek', pass);
  for (const path of ['/', '/peek', '/a/:name.:type', '/b/:one-:two.:three-x', '/c/*rest'])
    for (const verb of ['get', 'post', 'delete']) r[verb](path, 'read');
  r.get('/d/:id', 'read', { constraints: { id: /\d+/ } });
  r.redirect('/e/*rest', '/c/*rest');
  r.mount('/f', pass);
});

const read = (logger) => ({
  handle({ input, headers, cookies, session, flash, files, path }, response) {
    logger.info({ input, headers, cookies, session, flash, path, files: Object.keys(files) });
    if (typeof input.text === 'string') tag('a', { href: input.text }, input.text);
    response.headers['Vary'] = headers['x-vary'];
    response.fresh({ etag: 'a', lastModified: new Date(0) });
    response.body = {};
  },
});

async function main() {
  class App {}
  Module({
    providers: [
      standard({ root: __dirname, log: { destination: { write() {} } } }),
      web({
        routes,
        middleware: [publicFiles(__dirname)],
        formats: ['json', 'html'],
        sessions: { secret: 's'.repeat(32) },
        csrf: false,
        trustProxy: 1,
      }),
      { provide: 'actions.read', useFactory: read, inject: ['logger'] },
    ],
  })(App);
  const { port } = await listen(await boot(App, { env: 'production' }), { port: 0, host: '127.0.0.1' });
  console.log(String(port));
}

void main();
