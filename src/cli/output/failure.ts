import { inspect } from 'node:util';
import { SlicewireError, WiringError } from '../../index';
import { paint, warn } from './terminal';

/** The exit code that tells the reloading process that the server cannot listen, which no edit will fix. */
export const CANNOT_LISTEN = 3;

/** Errors with these codes are caused by the user's own error, whose stack shows where to look. */
const HAS_USERS_CAUSE = ['START_FAILED', 'CONSTRUCTION_FAILED', 'SEED_FAILED', 'MIGRATION_FAILED'];

/** Prints an error and sets the exit code. Slicewire's errors need only their message. Others get a stack trace. */
export function reportFailure(error: unknown): void {
  process.exitCode = error instanceof SlicewireError && error.code === 'LISTEN_FAILED' ? CANNOT_LISTEN : 1;
  warn(`${paint('red', 'error:', process.stderr)} ${describe(error)}`);
}

function describe(error: unknown): string {
  if (!(error instanceof SlicewireError)) return inspect(error).replace(/\n +at (.* \()?node:.*/g, '');
  const { cause, code, message } = error;
  if (error instanceof WiringError || !HAS_USERS_CAUSE.includes(code) || cause instanceof SlicewireError)
    return message;
  const frames = String(Object(cause).stack).match(/^ +at (?!.*(node:|node_modules)).*$/gm) ?? [];
  return [message, ...frames.slice(0, 5)].join('\n');
}

/** The error for a mistake in a command's arguments, or in the project that it runs in. */
export function usageError(message: string): SlicewireError {
  return new SlicewireError('COMMAND_FAILED', message);
}
