import { Command, InvalidArgumentError, Option } from 'commander';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each command states the arguments that it is given
type Handler = (...args: any[]) => Promise<void>;

const KINDS =
  'slice, action, controller, guard, interceptor, filter, view, part, operation, component, provider, migration, ' +
  'relation, repo, struct';

/** A command's code is loaded only when it is run. It is given its arguments, and then all the options. */
function lazily<Name extends string>(load: () => Promise<Record<Name, Handler>>, name: Name): Handler {
  return async (...args: unknown[]) => {
    const command = args.at(-1) as Command;
    await (await load())[name](...command.processedArgs, command.optsWithGlobals());
  };
}

function format(...choices: [string, ...string[]]): Option {
  return new Option('-f, --format <format>', 'the format of the output').choices(choices).default(choices[0]);
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function createProgram(): Command {
  const program = new Command('slicewire')
    .description('Create, run and look into a Slicewire app.')
    .option(
      '-a, --app <file>',
      "the root module's file (default: slicewire.app in package.json, or Nest's app.module.ts)",
    )
    .option('-e, --env <name>', 'the environment (default: SLICEWIRE_ENV, NODE_ENV or development)')
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- the package's own manifest, wherever it is installed
    .version(require('slicewire/package.json').version)
    .configureHelp({ showGlobalOptions: true });
  addCreating(program);
  addRunning(program);
  addInspecting(program);
  addDatabase(program.commandsGroup('Tasks:'));
  addEvents(program);
  addFiles(program);
  return program;
}

function addCreating(program: Command): void {
  program.commandsGroup('Create:');
  program
    .command('new')
    .description('create an app, with tests')
    .argument('<name>', 'the folder to create')
    .addOption(
      new Option('--database <kind>', 'the database').choices(['sqlite', 'postgres', 'mysql']).conflicts('skipDb'),
    )
    .option('--skip-db', 'leave out the database')
    .option('--skip-views', 'answer JSON, with no templates or assets')
    .option('--skip-install', 'do not run npm install')
    .action(lazily(() => import('./commands/new.js'), 'createApp'));
  program
    .command('generate')
    .alias('g')
    .description('add a slice, an action, a repo and so on')
    .argument('<kind>', KINDS)
    .argument('<name>', 'such as books.show, Books/Show or book_reviews')
    .argument('[columns...]', "a new table's columns, such as title:string year:integer:optional")
    .option('-s, --slice <name>', 'the slice to add it to (default: main)')
    .option('--url <path>', "an action's or a slice's path")
    .addOption(new Option('--method <verb>', "an action's verb").choices(['get', 'post', 'put', 'patch', 'delete']))
    .option('--skip-view', 'give an action no view')
    .option('--force', 'overwrite files that exist')
    .action(lazily(() => import('./commands/generate.js'), 'generate'));
}

function addRunning(program: Command): void {
  const serving = (name: string): Command =>
    program
      .command(name)
      .option('-p, --port <number>', 'the port (default: PORT or 2300)', wholeNumber(0, 65535))
      .option('--host <address>', 'the address to listen on (default: every interface)');
  program.commandsGroup('Run:');
  serving('dev')
    .description('serve, and keep the code, assets and typed keys current')
    .action(lazily(() => import('./commands/dev.js'), 'dev'));
  serving('server')
    .description('boot the app and serve it')
    .option('--no-reload', 'do not restart when a file changes, as it does in development')
    .action(lazily(() => import('./commands/server.js'), 'server'));
  program
    .command('console')
    .description('open a REPL on the app')
    .action(lazily(() => import('./commands/console.js'), 'openConsole'));
  program
    .command('run')
    .description("call a component's call method, and print the result")
    .argument('<key>', "a key, or 'slice:key'")
    .argument('[json]', 'its argument')
    .action(lazily(() => import('./commands/run.js'), 'run'));
}

function addInspecting(program: Command): void {
  program.commandsGroup('Look into:');
  program
    .command('check')
    .description('list every wiring problem, and unused imports')
    .option('--timings', 'then boot the app, show what took the time, and stop it')
    .action(lazily(() => import('./commands/check.js'), 'check'));
  program
    .command('keys')
    .description('list the keys that a slice sees')
    .argument('[slice]', 'its name (default: every slice)')
    .action(lazily(() => import('./commands/keys.js'), 'keys'));
  program
    .command('why')
    .description('show where a key comes from, what it needs and what needs it')
    .argument('<key>', "a key, 'slice:key' or the name of a class")
    .action(lazily(() => import('./commands/why.js'), 'why'));
  program
    .command('graph')
    .description('print the slices, components and imports')
    .addOption(format('html', 'mermaid', 'dot', 'json'))
    .option('-o, --output <file>', 'write to a file (default for html on a terminal: graph.html)')
    .action(lazily(() => import('./commands/graph.js'), 'graph'));
  program
    .command('routes')
    .description('list the routes')
    .addOption(format('table', 'csv', 'json'))
    .option('--verbose', 'show what a request to each route passes, in order')
    .action(lazily(() => import('./commands/routes.js'), 'routes'));
  program
    .command('middleware')
    .description('list what a request passes, in order')
    .option('--with-arguments', 'show the options of the built-in steps')
    .action(lazily(() => import('./commands/middleware.js'), 'middleware'));
}

function addDatabase(program: Command): void {
  const db = program.command('db').description('create, migrate and seed the databases');
  const task = (parent: Command, name: string, description: string): Command =>
    parent
      .command(name)
      .description(description)
      .option('-s, --slice <name>', "only this slice's database")
      .option('-g, --gateway <name>', 'only this gateway')
      .action(async (_options, command: Command) =>
        (await import('./commands/db.js')).db(name, command.optsWithGlobals()),
      );
  task(db, 'prepare', 'create, migrate and seed; safe to repeat');
  task(db, 'create', 'create it if it is missing');
  task(db, 'migrate', 'apply the pending migrations');
  task(db, 'rollback', 'revert the last migration').option('--steps <number>', 'how many', wholeNumber(1, 1e6));
  task(db, 'version', 'show the last migration, and those pending');
  task(db, 'seed', 'run the seeds');
  task(db, 'sample-data', 'load the sample data');
  task(db, 'drop', 'delete it').option('--force', 'allow it in production');
  task(db, 'reset', 'drop, then prepare').option('--force', 'allow it in production');
  const structure = db.command('structure').description('dump or load the schema as SQL');
  task(structure, 'dump', 'write db/structure.sql');
  task(structure, 'load', 'run db/structure.sql in an empty database');
}

function addEvents(program: Command): void {
  const events = program.command('events').description('list and remove the subscribers of durable events');
  events
    .command('subscribers')
    .description('list those that events are stored for')
    .action(lazily(() => import('./commands/events.js'), 'subscribers'));
  events
    .command('remove')
    .description('stop storing events for a subscriber that no release has')
    .argument('<slice>', "its slice's name")
    .argument('[subscriber]', 'such as mailer.send (default: the whole slice)')
    .option('--event <name>', 'only its subscription to this event')
    .option('--clear', 'also delete its waiting and failed events')
    .action(lazily(() => import('./commands/events.js'), 'remove'));
}

function addFiles(program: Command): void {
  program
    .command('types')
    .description('write the typed keys')
    .option('--check', 'write nothing, and fail if they are stale')
    .action(lazily(() => import('./commands/types.js'), 'types'));
  const assets = program.command('assets').description('bundle scripts, styles and images into public/assets');
  assets
    .command('compile')
    .description('compile them once')
    .action(lazily(() => import('./commands/assets.js'), 'compile'));
  assets
    .command('watch')
    .description('compile them whenever they change')
    .action(lazily(() => import('./commands/assets.js'), 'watch'));
  program
    .command('openapi')
    .description('print the OpenAPI document')
    .option('--slice <name>', 'describe only this slice')
    .action(lazily(() => import('./commands/openapi.js'), 'openapi'));
  program
    .command('sitemap')
    .description('write public/sitemap.xml.gz')
    .action(lazily(() => import('./commands/sitemap.js'), 'sitemap'));
  program
    .command('build')
    .description('compile the sources, templates and assets for production')
    .action(lazily(() => import('./commands/build.js'), 'build'));
}
