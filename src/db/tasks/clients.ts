import { execFile } from 'node:child_process';
import { unescape } from 'node:querystring';
import { SlicewireError } from '../../index';
import type { DatabaseConfig } from '../config/config';
import { printableUrl, withoutPassword } from '../drivers/url';
import { nameOf } from './existence';

/** The schema of a server's database as SQL, less what differs from one dump or machine to the next. */
export async function dumpFromServer(config: DatabaseConfig): Promise<string> {
  if (config.dialect === 'postgres') {
    const sql = await run(config, ['pg_dump'], ['--schema-only', '--no-owner', '--no-privileges']);
    return `${sql.replace(/^(\\(un)?restrict \w+|-- Dumped (from|by) .*)\n/gm, '')}RESET search_path;\n`;
  }
  const flags = ['--no-data', '--routines', '--skip-comments', '--skip-add-drop-table', '--no-tablespaces'];
  const sql = await run(config, ['mariadb-dump', 'mysqldump'], flags);
  return sql.replace(/^(\) ENGINE=\w+) AUTO_INCREMENT=\d+/gm, '$1').replace(/ DEFINER=`[^`]*`@`[^`]*`/g, ' ');
}

export async function loadIntoServer(config: DatabaseConfig, sql: string): Promise<void> {
  if (config.dialect === 'mysql') await run(config, ['mariadb', 'mysql'], [], sql);
  else await run(config, ['psql'], ['-X', '--quiet', '--single-transaction', '--set=ON_ERROR_STOP=1', '--file=-'], sql);
}

/** Runs the first of these programs that is installed. */
async function run(config: DatabaseConfig, programs: string[], flags: string[], input = ''): Promise<string> {
  const { args, env } = connectionOf(config);
  for (const program of programs) {
    const output = await new Promise<string | undefined>((resolve, reject) => {
      const options = { env: { ...process.env, ...env }, maxBuffer: Infinity };
      const child = execFile(program, [...flags, ...args], options, (error, stdout, stderr) => {
        if (!error || error.code === 'ENOENT') return resolve(error ? undefined : stdout);
        const reason = withoutPassword(stderr.trim() || `it ended with ${error.code ?? error.signal}`, config.url);
        reject(
          new SlicewireError('DATABASE_TASK_FAILED', `${program} failed on ${printableUrl(config.url)}: ${reason}`),
        );
      });
      // Ignore a broken pipe: a program that stops reading reports the reason when it exits.
      child.stdin?.on('error', () => {}).end(input);
    });
    if (output !== undefined) return output;
  }
  const message = `This task needs ${programs.join(' or ')} on the PATH. Install the database's client programs.`;
  throw new SlicewireError('DATABASE_TASK_FAILED', message);
}

/** The password goes in the environment, as anyone on the machine can read a command line. */
function connectionOf(config: DatabaseConfig): { args: string[]; env: Record<string, string> } {
  const url = new URL(config.url);
  const password = unescape(url.password) || url.searchParams.get('password');
  if (config.dialect === 'postgres') {
    url.password = '';
    if (url.searchParams.has('password')) url.searchParams.delete('password');
    const needsTls = Reflect.get(config.options, 'ssl') && !process.env.PGSSLMODE;
    const tls = needsTls ? { PGSSLMODE: 'require' } : undefined;
    return {
      args: ['--no-password', `--dbname=${url.href}`],
      env: { ...(password && { PGPASSWORD: password }), ...tls },
    };
  }
  const socket = url.searchParams.get('socketPath') ?? Reflect.get(config.options, 'socketPath');
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const place = socket ? [`--socket=${socket}`] : ['--protocol=TCP', `--host=${host}`, `--port=${url.port || 3306}`];
  return {
    args: [...place, `--user=${unescape(url.username)}`, '--default-character-set=utf8mb4', '--', nameOf(config)],
    env: password ? { MYSQL_PWD: password } : {},
  };
}
