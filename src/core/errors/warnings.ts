/** Tells of a mistake that does not stop the program. Node prints it, and `process.on('warning')` hears it. */
export function warn(code: string, message: string): void {
  process.emitWarning(message, { type: 'SlicewireWarning', code });
}
