import type { RequestContext } from '../context/request-context';
import type * as files from '../input/files';
import type { Upload } from './declarations';
import { parameter } from './parameters';
import type { Pipe } from './pipes/pipe';

/**
 * A file from a multipart form, held in memory. Its name and type are the client's claims.
 *
 * @example
 * const cover: UploadedFile | undefined = request.files.cover?.[0];
 */
export type UploadedFile = files.UploadedFile;

/**
 * The files sent under each field name, in order. `photos[]` is found under `photos`.
 *
 * @example
 * const photos = request.files.photos ?? [];
 */
export type UploadedFiles = files.UploadedFiles;

/** The first file sent under a name, or with no name the first of all: `@UploadedFile('cover') cover?: UploadedFile`. */
export function UploadedFile(nameOrPipe?: string | Pipe, ...pipes: Pipe[]): ParameterDecorator {
  return upload('UploadedFile', false, nameOrPipe, pipes);
}

/** The files sent under a name, or with no name all of them by name: `@UploadedFiles('photos') photos: UploadedFile[]`. */
export function UploadedFiles(nameOrPipe?: string | Pipe, ...pipes: Pipe[]): ParameterDecorator {
  return upload('UploadedFiles', true, nameOrPipe, pipes);
}

function upload(decorator: string, many: boolean, first: string | Pipe | undefined, rest: Pipe[]): ParameterDecorator {
  const [field, pipes] =
    first === undefined || typeof first === 'string' ? [first, rest] : [undefined, [first, ...rest]];
  return parameter(decorator, { source: 'custom', data: field, pipes, upload: { field, many } });
}

interface MulterFile {
  readonly fieldname: string;
}

/** If multer has read the body, its files are given as it made them. */
export function readUpload({ field, many }: Upload, { req, request }: RequestContext): unknown {
  const multer = req as { file?: MulterFile; files?: MulterFile[] | Record<string, MulterFile[]> };
  if (many && field === undefined) return multer.files ?? request.files;
  const key = field?.replace(/\[\]$/, '');
  const ours = key === undefined ? Object.values(request.files).flat() : (request.files[key] ?? []);
  const theirs = [multer.file ?? [], ...Object.values(multer.files ?? {})].flat();
  const found = [...ours, ...theirs.filter(({ fieldname }) => field === undefined || fieldname === field)];
  return many ? found : found[0];
}
