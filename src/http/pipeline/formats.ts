import type { IncomingHttpHeaders } from 'node:http';
import Negotiator from 'negotiator';
import { HttpError } from '../errors/http-error';
import type { FormatOptions } from '../protocol/format-options';
import { essenceOf, isJson, mediaTypesOf, type Representation } from '../protocol/media-types';

const REMEMBERED_HEADERS = 32;

/** Checks `Accept` and `Content-Type` against the formats of one endpoint. */
export class Formats {
  /** Whether the response depends on `Accept`. */
  readonly varies: boolean;
  readonly #offers: readonly Representation[];
  readonly #labels: readonly string[];
  readonly #readable: ReadonlySet<string>;
  readonly #chosen = new Map<string, Representation>();

  constructor(formats: readonly string[], { mediaTypes, charset = 'utf-8' }: FormatOptions) {
    const typesOf = (format: string): readonly string[] => mediaTypesOf(format, mediaTypes);
    this.#offers = formats
      .filter((format) => format !== 'form')
      .flatMap((format) => typesOf(format).map((mediaType) => ({ format, mediaType })));
    // Offered with the charset, so that an Accept that names it matches.
    this.#labels = this.#offers.map(({ mediaType }) => `${mediaType};charset=${isJson(mediaType) ? 'utf-8' : charset}`);
    this.#readable = new Set([...formats, ...(formats.includes('html') ? ['form'] : [])].flatMap(typesOf));
    this.varies = this.#offers.length > 1;
  }

  negotiate({ accept }: IncomingHttpHeaders): Representation | undefined {
    if (!accept || accept === '*/*' || this.#offers.length === 0) return this.#offers[0];
    return this.#chosen.get(accept) ?? this.#choose(accept);
  }

  checkContentType(headers: IncomingHttpHeaders): void {
    const type = headers['content-type'];
    if (!type || this.#readable.has(type) || this.#readable.has(essenceOf(type))) return;
    // Some clients name a type even when they send nothing.
    if (!headers['transfer-encoding'] && !Number(headers['content-length'])) return;
    throw new HttpError(415, 'UNSUPPORTED_MEDIA_TYPE', `The body must be ${[...this.#readable].join(' or ')}.`);
  }

  #choose(accept: string): Representation {
    const label = new Negotiator({ headers: { accept } }).mediaType([...this.#labels]);
    const offer = this.#offers[this.#labels.indexOf(label!)];
    if (!offer) {
      throw new HttpError(
        406,
        'NOT_ACCEPTABLE',
        `The response can only be ${this.#offers.map((each) => each.mediaType).join(' or ')}.`,
      );
    }
    if (this.#chosen.size === REMEMBERED_HEADERS) this.#chosen.clear();
    this.#chosen.set(accept, offer);
    return offer;
  }
}
