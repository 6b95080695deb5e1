import type { RequestHandler } from 'express';
import { addRoute, linkPrefixOf } from '../../http/index';
import type { Slice } from '../../index';
import { buildDocument, withServers } from '../document/document';
import type { OpenApiOptions } from '../document/options';
import type { OpenApiDocument } from '../document/types';
import { START_SCRIPT, SWAGGER_FILES, pageHtml, swaggerFolder } from './swagger-ui';

/** Adds the routes of the page, of its files and of the document, which is built at its first request. */
export function addPageRoutes(slice: Slice, at: string, options: OpenApiOptions): void {
  const base = at.replace(/\/+/g, '/').replace(/\/$/, '');
  const get = (name: string, label: string, handler: RequestHandler): void =>
    addRoute(slice.app, `${base}/${name}`, `openapi ${label}`, handler);
  let document: OpenApiDocument | undefined;

  get('', 'page', (_req, res) => {
    // Without the package the page would be blank, so this throws the error that says how to install it.
    swaggerFolder();
    res.type('html').send(pageHtml(options.title, linkPrefixOf(slice) + base));
  });
  get('openapi.json', 'document', (_req, res) => {
    res.json(withServers((document ??= buildDocument(slice, options)), slice));
  });
  get('start.js', 'file', (_req, res) => void res.type('js').send(START_SCRIPT));
  for (const file of SWAGGER_FILES) get(file, 'file', (_req, res) => res.sendFile(file, { root: swaggerFolder() }));
}
