import { relative } from 'node:path';
import { stripVTControlCharacters, styleText } from 'node:util';

type Style = 'bold' | 'cyan' | 'dim' | 'green' | 'red' | 'yellow';

export function say(text = ''): void {
  process.stdout.write(`${text}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function paint(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  return stream.isTTY && stream.hasColors() ? styleText(style, text, { validateStream: false }) : text;
}

/** Keeps a key or a path from moving the cursor or changing the colour. */
export function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function shortPath(file: string): string {
  return relative(process.cwd(), file).replaceAll('\\', '/') || '.';
}

export function table(rows: readonly (readonly string[])[], indent = ''): string {
  const widthOf = (cell: string): number => stripVTControlCharacters(cell).length;
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, widthOf(cell))));
  const pad = (cell: string, index: number): string => cell + ' '.repeat(widths[index]! - widthOf(cell));
  return rows.map((row) => (indent + row.map(pad).join('  ')).trimEnd()).join('\n');
}

/** On a terminal, shows the label and the time taken until the work is done. The work may add a detail. */
export async function withProgress<T>(label: string, work: (detail: (text: string) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY) return work(() => {});
  const started = Date.now();
  let detail = '';
  const draw = (): void => {
    const elapsed = Date.now() - started;
    const line = `${'⠋⠙⠸⠴⠦⠇'[Math.floor(elapsed / 100) % 6]} ${label} ${detail} ${Math.floor(elapsed / 1000)}s`;
    // The cursor goes back to the start, so that whatever else is printed takes the line's place.
    stderr.write(`\x1b[2K${paint('dim', line.replace('  ', ' '), stderr)}\r`);
  };
  const timer = setInterval(draw, 100);
  draw();
  try {
    return await work((text) => void (detail = text));
  } finally {
    clearInterval(timer);
    stderr.write('\x1b[2K');
  }
}
