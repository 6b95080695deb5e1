import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(__dirname, '../..');

export interface Page {
  path: string;
  text: string;
}

export interface Block {
  /** The page and the line of the opening fence, such as `docs/container/slices.md:12`. */
  id: string;
  page: string;
  line: number;
  /** Blocks with the same folder can import each other. */
  folder: string;
  file: string;
  named: boolean;
  code: string;
  output?: string;
}

export function readPages(): Page[] {
  const docs = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' });
  const paths = [
    'README.md',
    'CHANGELOG.md',
    'CONTRIBUTING.md',
    ...docs.filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`),
  ];
  return paths.map((path) => ({ path, text: readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n') }));
}

const fenceOrMarker = /^<!-- new example -->$|^(?<indent> *)(?<fence>`{3,})(?<info>.*)\n(?<body>[^]*?)^ *\k<fence>$/gm;

/** A block of another language whose first line is a comment with a path, such as a template. */
export interface Attachment {
  file: string;
  text: string;
}

export function extractBlocks({ path, text }: Page, attachments: Attachment[] = []): Block[] {
  const blocks: Block[] = [];
  let folders = 1;

  for (const match of text.matchAll(fenceOrMarker)) {
    const { indent, fence, info, body } = match.groups!;
    if (!fence) {
      folders++;
      continue;
    }
    const line = text.slice(0, match.index).split('\n').length;
    const id = `${path}:${line}`;
    const code = body.replace(new RegExp(`^${indent}`, 'gm'), '');

    const folder = `${path.replace(/\W/g, '-')}-${folders}`;
    const attached = /^(?:<% )?\/\* ([\w./-]+) \*\/(?: %>)?\n/.exec(code)?.[1];

    if (attached) attachments.push({ file: `${folder}/${attached}`, text: code });
    else if (/^(ts|typescript)\b/.test(info)) {
      const name = /^\/\/ ([\w./-]+\.ts)\n/.exec(code)?.[1];
      const file = `${folder}/${name ?? `line-${line}.ts`}`;
      if (blocks.some((block) => block.file === file)) {
        throw new Error(`${id}: ${name} is already on this page. Put <!-- new example --> between the two.`);
      }
      blocks.push({ id, page: path, line, folder, file, named: name !== undefined, code });
    } else if (info === 'text output') {
      const last = blocks.at(-1);
      if (!last || last.output !== undefined) throw new Error(`${id}: this output follows no example.`);
      last.output = code.trimEnd();
    }
  }
  return blocks;
}
