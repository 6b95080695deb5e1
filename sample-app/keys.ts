// Written by `slicewire types`, which will overwrite it. To give a key another type, declare that key in an
// `interface Keys` in any other file.
import 'slicewire';

declare module 'slicewire' {
  interface Keys {
    'actions.books.create': import('./slices/admin/actions/books/create').Create;
    'actions.books.destroy': import('./slices/admin/actions/books/destroy').Destroy;
    'actions.books.edit': import('./slices/admin/actions/books/edit').Edit;
    'actions.books.index': import('./slices/admin/actions/books/index').Index | import('./slices/main/actions/books/index').Index;
    'actions.books.new': import('./slices/admin/actions/books/new').New;
    'actions.books.publish': import('./slices/admin/actions/books/publish').Publish;
    'actions.books.reviews.create': import('./slices/main/actions/books/reviews/create').Create;
    'actions.books.show': import('./slices/main/actions/books/show').Show;
    'actions.books.update': import('./slices/admin/actions/books/update').Update;
    'actions.health.live': object;
    'actions.health.ready': object;
    'actions.home.index': import('./slices/main/actions/home/index').Index;
    'actions.sessions.create': import('./slices/main/actions/sessions/create').Create;
    'actions.sessions.destroy': import('./slices/main/actions/sessions/destroy').Destroy;
    'actions.sessions.new': import('./slices/main/actions/sessions/new').New;
    'actions.sitemap.show': import('./slices/main/actions/sitemap/show').Show;
    'actions.users.create': import('./slices/main/actions/users/create').Create;
    'actions.users.new': import('./slices/main/actions/users/new').New;
    'assets': import('slicewire/views').Assets;
    'authenticator': import('./slices/main/authenticator').Authenticator;
    'bookPages': import('./slices/main/book-pages').BookPages;
    'bookSearch': import('./slices/search/book-search').BookSearch;
    'controllers.booksController': import('./slices/api/controllers/books-controller').BooksController;
    'db.dataSource': import('typeorm').DataSource;
    'db.gateways.default': import('slicewire/db').Gateway;
    'db.transaction': import('slicewire/db').Transaction;
    'events': import('slicewire/standard').EventBus;
    'filters.bookNotFoundFilter': import('./slices/api/filters/book-not-found-filter').BookNotFoundFilter;
    'guards.tokenGuard': import('./slices/api/guards/token-guard').TokenGuard;
    'index.books': import('./slices/search/providers/index-provider').IndexProvider['books'];
    'index.users': import('./slices/search/providers/index-provider').IndexProvider['users'];
    'inflector': import('slicewire/standard').Inflector;
    'interceptors.timingInterceptor': import('./slices/api/interceptors/timing-interceptor').TimingInterceptor;
    'logger': import('slicewire/standard').Logger;
    'middleware.signInLimit': import('./slices/main/middleware/sign-in-limit').SignInLimit;
    'operations.registerUser': import('./slices/main/operations/register-user').RegisterUser;
    'passwordHasher': import('./lib/password-hasher').PasswordHasher;
    'recorder': import('./slices/journal/recorder').Recorder;
    'relations.authors': import('typeorm').Repository<import('./db/entities/author').Author>;
    'relations.books': import('typeorm').Repository<import('./db/entities/book').Book>;
    'relations.journalEntries': import('typeorm').Repository<import('./db/entities/journal-entry').JournalEntry>;
    'relations.reviews': import('typeorm').Repository<import('./db/entities/review').Review>;
    'relations.shelves': import('typeorm').Repository<import('./db/entities/shelf').Shelf>;
    'relations.users': import('typeorm').Repository<import('./db/entities/user').User>;
    'repos.authorRepo': import('./slices/main/repos/author-repo').AuthorRepo;
    'repos.bookRepo': import('./slices/admin/repos/book-repo').BookRepo | import('./slices/main/repos/book-repo').BookRepo | import('./slices/search/repos/book-repo').BookRepo;
    'repos.reviewRepo': import('./slices/main/repos/review-repo').ReviewRepo;
    'repos.shelfRepo': import('./slices/main/repos/shelf-repo').ShelfRepo;
    'repos.userRepo': import('./slices/main/repos/user-repo').UserRepo;
    'routes': import('slicewire/http').Routes;
    'search.bookSearch': import('./slices/search/book-search').BookSearch;
    'search.userSearch': import('./slices/search/user-search').UserSearch;
    'settings': import('./config/settings').Settings;
    'sitemap': import('slicewire/views').Sitemap;
    'userSearch': import('./slices/search/user-search').UserSearch;
    'validators.unusedEmail': import('./slices/main/validators/unused-email').UnusedEmail;
    'views.books.edit': import('./slices/admin/views/books/edit').Edit;
    'views.books.index': import('./slices/admin/views/books/index').Index | import('./slices/main/views/books/index').Index;
    'views.books.new': import('./slices/admin/views/books/new').New;
    'views.books.show': import('./slices/main/views/books/show').Show;
    'views.context': import('./slices/main/views/context').Context;
    'views.error': import('./slices/main/views/error').ErrorPage;
    'views.helpers': import('./slices/main/views/helpers').SiteHelpers;
    'views.home.index': import('./slices/main/views/home/index').Index;
    'views.mails.welcome': import('./slices/main/views/mails/welcome').Welcome;
    'views.parts.book': import('./slices/main/views/parts/book').BookPart;
    'views.sessions.new': import('./slices/main/views/sessions/new').New;
    'views.users.new': import('./slices/main/views/users/new').New;
  }

  interface SliceKeys {
    'admin': {
      'actions.books.index': import('./slices/admin/actions/books/index').Index;
      'repos.bookRepo': import('./slices/admin/repos/book-repo').BookRepo;
      'views.books.index': import('./slices/admin/views/books/index').Index;
    };
    'api': {
      'repos.bookRepo': import('./slices/main/repos/book-repo').BookRepo;
    };
    'main': {
      'actions.books.index': import('./slices/main/actions/books/index').Index;
      'repos.bookRepo': import('./slices/main/repos/book-repo').BookRepo;
      'views.books.index': import('./slices/main/views/books/index').Index;
    };
    'search': {
      'repos.bookRepo': import('./slices/search/repos/book-repo').BookRepo;
    };
  }
}
