import { MIMEType } from 'node:util';
import type Busboy from 'busboy';
import { tooWide, type Limits } from './limits';
import { malformed } from './malformed';

export interface Part {
  readonly name: string;
  /** Missing for a text field. */
  readonly file?: { readonly filename: string; readonly mimeType: string };
  readonly contentType: string;
  readonly content: Buffer;
}

/** The standard allows a boundary 70 characters. The cost of searching for one is its length times the body's. */
const LONGEST_CONTENT_TYPE = 256;

/**
 * busboy checks the form and reads each part's headers. The contents are cut from the body itself, since busboy skips
 * a part it cannot read, and loses or garbles text that is not UTF-8, both without a sign.
 */
export async function readParts(body: Buffer, contentType: string, charset: string, limits: Limits): Promise<Part[]> {
  const sections = split(body, boundaryOf(contentType), limits);
  const labels = await readLabels(body, contentType, charset).catch((cause: Error) => {
    throw malformed('body', `is not a valid multipart form: ${cause.message}`, cause);
  });
  if (labels.length !== sections.length || labels.some(({ name }) => name === undefined)) {
    throw malformed('body', 'has a part without Content-Disposition: form-data and a name');
  }
  return sections.map((section, index) => {
    const headEnd = section.indexOf('\r\n\r\n');
    if (headEnd === -1) throw malformed('body', 'has a part without an empty line after its headers');
    const head = section.toString('latin1', 0, headEnd);
    const type = /^content-type:(.*)/im.exec(head)?.[1] ?? '';
    const { name, file } = labels[index]!;
    // busboy has decoded `filename*`, so a `%22` that is left in it is the name's own.
    const isDecoded = !file || /;[ \t]*filename\*=/i.test(head);
    return {
      name: withQuotes(name),
      file: isDecoded ? file : { ...file, filename: withQuotes(file.filename) },
      contentType: type,
      content: section.subarray(headEnd + 4),
    };
  });
}

/** Browsers send a quote in a name as `%22`. They escape line breaks too, which are safer left so. */
function withQuotes(name: string): string {
  return name.replaceAll('%22', '"');
}

function boundaryOf(contentType: string): string {
  if (contentType.length > LONGEST_CONTENT_TYPE)
    throw malformed('body', `has a Content-Type of more than ${LONGEST_CONTENT_TYPE} characters. Shorten its boundary`);
  const boundary = new MIMEType(contentType).params.get('boundary');
  if (!boundary) throw malformed('body', 'is multipart, but its Content-Type has no boundary');
  return boundary;
}

function split(body: Buffer, boundary: string, limits: Limits): Buffer[] {
  const delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  const sections: Buffer[] = [];
  // The first delimiter needs no line break before it.
  let at = body.subarray(0, delimiter.length - 2).equals(delimiter.subarray(2)) ? -2 : body.indexOf(delimiter);
  while (at !== -1) {
    const start = at + delimiter.length;
    if (body.toString('latin1', start, start + 2) === '--') break;
    at = body.indexOf(delimiter, start);
    if (at !== -1 && sections.push(body.subarray(start, at)) > limits.fields) throw tooWide('body', limits);
  }
  return sections;
}

function readLabels(body: Buffer, contentType: string, charset: string): Promise<Pick<Part, 'name' | 'file'>[]> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded by the first upload
  const busboy: typeof Busboy = require('busboy');
  return new Promise((resolve, reject) => {
    const labels: Pick<Part, 'name' | 'file'>[] = [];
    const defParamCharset = charset === 'windows-1252' ? 'latin1' : 'utf8';
    busboy({ headers: { 'content-type': contentType }, defParamCharset, limits: { fieldSize: 1 } })
      .on('field', (name) => labels.push({ name }))
      .on('file', (name, stream, { filename = '', mimeType }) => {
        labels.push({ name, file: { filename, mimeType } });
        stream.on('error', reject).resume();
      })
      .on('error', reject)
      .on('close', () => resolve(labels))
      .end(body);
  });
}
