/** A signal repeated within this many milliseconds is ignored: one Ctrl-C may come from both the terminal and npm. */
const REPEAT_WINDOW = 1_000;

/**
 * Resolves at SIGINT or SIGTERM, or when the reloading parent disconnects. A second signal ends the process at once.
 */
export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    let first: number | undefined;
    const onSignal = (): void => {
      if (Date.now() - (first ??= Date.now()) > REPEAT_WINDOW) process.exit(130);
      resolve();
    };
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, onSignal);
    if (!isReloaded()) return;
    process.on('disconnect', resolve);
    if (!process.connected) resolve();
  });
}

export const RELOADED = 'SLICEWIRE_RELOADED';

/** Whether this is the process that `dev` or `server` restarts. */
export function isReloaded(): boolean {
  return process.env[RELOADED] !== undefined && process.send !== undefined;
}
