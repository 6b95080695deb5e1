import { once } from 'node:events';
import express from 'express';
import session from 'express-session';
import jwt from 'jsonwebtoken';
import multer from 'multer';
import { Passport } from 'passport';
import { ExtractJwt, Strategy as JwtStrategy } from 'passport-jwt';
import { Strategy as LocalStrategy } from 'passport-local';
import { defineRoutes } from 'slicewire/http';
import supertest from 'supertest';
import swaggerUi from 'swagger-ui-express';
import { WebSocket, WebSocketServer } from 'ws';
import { action, echo, says, serve } from './serve';

const ann = { username: 'ann', password: 'right' };
const whoAmI = action('me', ({ raw }, response) => void (response.body = { user: raw.user ?? null }));

function authenticator() {
  const passport = new Passport();
  passport.use(new LocalStrategy((name, password, done) => done(null, password === 'right' && name)));
  const jwtFromRequest = ExtractJwt.fromAuthHeaderAsBearerToken();
  passport.use(new JwtStrategy({ jwtFromRequest, secretOrKey: 'key' }, ({ sub }, done) => done(null, sub)));
  passport.serializeUser((user, done) => done(null, user));
  passport.deserializeUser((user, done) => done(null, user));
  return passport;
}

describe('passport', () => {
  const local = authenticator().authenticate('local', { session: false });

  test.each([
    ['before the target', (r) => r.post('/login', local, 'me')],
    ['in r.use', (r) => (r.use(local), r.post('/login', 'me'))],
    ['in r.use at a path', (r) => (r.use('/login', local), r.post('/login', 'me'))],
    ['after a parser', (r) => (r.use(express.json(), express.urlencoded()), r.post('/login', local, 'me'))],
  ])('the local strategy reads the body %s', async (_, block) => {
    const { http } = await serve(block, { providers: [whoAmI] });
    await http.post('/login').send(ann).expect(200, { user: 'ann' });
    await http.post('/login').type('form').send(ann).expect(200, { user: 'ann' });
    await http
      .post('/login')
      .send({ ...ann, password: 'wrong' })
      .expect(401);
  });

  test('signs in to a session of express-session', async () => {
    const passport = authenticator();
    const { url } = await serve(
      (r) => {
        r.use(session({ secret: 'key', resave: false, saveUninitialized: false }), passport.authenticate('session'));
        r.post('/login', passport.authenticate('local', { successRedirect: '/me', failureRedirect: '/login' }));
        r.get('/me', 'me');
      },
      { providers: [whoAmI] },
    );
    const browser = supertest.agent(url);
    await browser.get('/me').expect({ user: null });
    await browser.post('/login').type('form').send(ann).expect('Location', '/me');
    await browser.get('/me').expect({ user: 'ann' });
  });

  test('the JWT strategy guards one route', async () => {
    const bearer = authenticator().authenticate('jwt', { session: false });
    const { http } = await serve((r) => (r.get('/me', bearer, 'me'), r.get('/open', 'me')), { providers: [whoAmI] });
    await http
      .get('/me')
      .auth(jwt.sign({ sub: 'ann' }, 'key'), { type: 'bearer' })
      .expect(200, { user: 'ann' });
    await http
      .get('/me')
      .auth(jwt.sign({ sub: 'ann' }, 'other'), { type: 'bearer' })
      .expect(401);
    await http.get('/open').expect(200);
  });
});

test('multer reads an upload, also where a form could choose its verb', async () => {
  const { http } = await serve((r) => {
    r.post('/cover', multer().single('cover'), (req, res) => res.json([req.file.originalname, req.body.title]));
    r.delete('/cover', says('deleted'));
  });
  await http
    .post('/cover')
    .field('title', 'Emma')
    .attach('cover', Buffer.from('hi'), 'c.png')
    .expect(['c.png', 'Emma']);
});

test.each(['mount', 'use'])('swagger-ui-express serves its page through r.%s', async (verb) => {
  const document = { openapi: '3.1.0', info: { title: 'Shelves', version: '1' } };
  const { http } = await serve((r) => r[verb]('/docs', swaggerUi.serve, swaggerUi.setup(document)));
  await http.get('/docs').expect(301).expect('Location', '/docs/');
  await http.get('/docs/').expect(200, /id="swagger-ui"/);
  await http.get('/docs/swagger-ui-init.js').expect(200, /Shelves/);
  await http.get('/docs/swagger-ui.css').expect(200).expect('Content-Type', /css/);
});

test('ws attaches to server.raw, and its connections end with the server', async () => {
  const { server, http } = await serve((r) => r.root(says('home')));
  new WebSocketServer({ server: server.raw }).on('connection', (peer) => peer.on('message', (text) => peer.send(text)));
  const client = new WebSocket(server.url.replace('http', 'ws'));
  await once(client, 'open');
  client.send('ping');
  expect(String(await once(client, 'message'))).toMatch(/^ping/);
  await http.get('/').expect('home');
  await Promise.all([once(client, 'close'), server.close()]);
});

describe("a route's own middleware", () => {
  test('finds the body parsed, and leaves it for the action', async () => {
    const note = (req, res, next) => (res.set('X-Title', req.body?.title), next());
    const { http } = await serve((r) => r.post('/', [note], 'create', { as: 'create' }), { providers: echo('create') });
    await http.post('/').send({ title: 'Emma' }).expect('X-Title', 'Emma').expect({ key: 'create', title: 'Emma' });
    await http.post('/').type('json').send('{').expect(400);
  });

  test('leaves the bytes for a parser', async () => {
    const { http } = await serve((r) =>
      r.post('/', express.raw({ type: '*/*' }), (req, res) => res.json(String(req.body))),
    );
    await http.post('/').type('json').send('{ "a": 1 }').expect(JSON.stringify('{ "a": 1 }'));
  });

  test("keeps a request from the target with next('route')", async () => {
    const { http } = await serve((r) => r.get('/', (req, res, next) => next('route'), says('secret')));
    await http.get('/').expect(404);
  });

  test('is only functions', () => {
    expect(() => defineRoutes((r: any) => r.get('/', 'auth', 'show'))).toThrow(/only middleware before its target/);
  });
});
