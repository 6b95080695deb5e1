/* eslint-disable @typescript-eslint/no-require-imports -- the table of media types is large, and rarely needed */
import type * as MimeTypes from 'mime-types';
import { SlicewireError } from '../../index';
import type { FormatOptions } from './format-options';

/** A format, such as `xml`, with the one of its media types that a response is sent as. */
export interface Representation {
  readonly format: string;
  readonly mediaType: string;
}

const COMMON: Readonly<Record<string, readonly string[]>> = {
  html: ['text/html'],
  json: ['application/json'],
  text: ['text/plain'],
  txt: ['text/plain'],
  xml: ['application/xml', 'text/xml'],
  form: ['application/x-www-form-urlencoded', 'multipart/form-data'],
};
/** Such as `hal+json`, `json+scim` and `x-amz-json-1.1`, but not `x-ndjson` or `json-seq`, which hold many documents. */
const JSON_TYPE = /\+json$|[/.-]json(?:$|\+(?!zip$|gzip$)|-\d)/;
const MEDIA_TYPE = /^[\w!#$&^.+-]+\/[\w!#$&^.+-]+$/;

/** The media types of a format, the preferred one first. A media type stands for itself. */
export function mediaTypesOf(format: string, custom: FormatOptions['mediaTypes'] = {}): readonly string[] {
  const table = Object.hasOwn(custom, format) ? custom : Object.hasOwn(COMMON, format) ? COMMON : undefined;
  const types = [table?.[format] ?? lookUp(format)].flat();
  if (types.length > 0 && types.every((type) => MEDIA_TYPE.test(type))) return types.map((type) => type.toLowerCase());
  throw new SlicewireError(
    'INVALID',
    `The format '${format}' has no valid media type. Give it one, as in web({ mediaTypes: { '${format}': 'text/x-example' } }).`,
  );
}

function lookUp(format: string): string | never[] {
  if (String(format).includes('/')) return format;
  return (require('mime-types') as typeof MimeTypes).lookup(format) || [];
}

/** `text/html` of `Text/HTML; charset=utf-8`. */
export function essenceOf(contentType: string): string {
  const end = contentType.indexOf(';');
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export function isJson(type: string): boolean {
  return type === 'application/json' || JSON_TYPE.test(type);
}

/** The configured types whose bodies are JSON: those whose names say so, and all that `json` itself stands for. */
export function jsonTypesOf(formats: readonly string[], custom: FormatOptions['mediaTypes'] = {}): Set<string> {
  const configured = [...formats, ...Object.keys(custom)].flatMap((format) => mediaTypesOf(format, custom));
  return new Set([...configured.filter(isJson), ...mediaTypesOf('json', custom)]);
}

export function isText(type: string): boolean {
  return type.startsWith('text/') || isJson(type) || /[/+]xml$/.test(type);
}
