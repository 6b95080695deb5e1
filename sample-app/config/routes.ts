import { defineRoutes } from 'slicewire/http';
import { SignInLimit } from '../slices/main/middleware/sign-in-limit';

const constraints = { id: /\d+/ };

// 'books.show' is the key 'actions.books.show' of its slice, and so the file actions/books/show.ts.
export const routes = defineRoutes((r) => {
  r.get('/health', 'health.live');
  r.get('/ready', 'health.ready');

  r.slice('main', { at: '/' }, (r) => {
    r.root('home.index');
    r.resources('books', { only: ['index', 'show'], constraints }, (r) => {
      r.resources('reviews', { only: ['create'] });
    });
    r.get('/register', 'users.new', { as: 'register' });
    r.post('/register', 'users.create');
    r.use('/sign-in', SignInLimit);
    r.get('/sign-in', 'sessions.new', { as: 'signIn' });
    r.post('/sign-in', 'sessions.create');
    r.delete('/sign-out', 'sessions.destroy', { as: 'signOut' });
    r.get('/sitemap.xml.gz', 'sitemap.show');
  });

  r.slice('admin', { at: '/admin' }, (r) => {
    r.redirect('/', '/admin/books', { status: 302 });
    r.resources('books', { except: ['show'], constraints });
    r.post('/books/:id/publish', 'books.publish', { as: 'publishBook', constraints });
  });

  // Controllers declare their own routes.
  r.slice('api', { at: '/api' });
});
