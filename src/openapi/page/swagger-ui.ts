/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, loaded on first use */
import { requirePeer } from '../../index';

// Version 5 is the first that reads OpenAPI 3.1.
export const PEERS = { 'swagger-ui-dist': { oldest: '5.36.0', newest: '5', brokenBelow: '5' } };

/** The files of Swagger UI that the page uses. No other file of the package is served. */
export const SWAGGER_FILES = ['swagger-ui.css', 'swagger-ui-bundle.js', 'favicon-32x32.png'];

/** The package's own index would load the whole browser bundle into Node. */
export function swaggerFolder(): string {
  return requirePeer<() => string>('swagger-ui-dist', () => require('swagger-ui-dist/absolute-path'), {
    ...PEERS['swagger-ui-dist'],
    resolve: require.resolve,
  })();
}

/** A file of its own, since the content security policy forbids inline scripts. */
export const START_SCRIPT = `SwaggerUIBundle({
  url: document.getElementById('swagger-ui').dataset.url,
  dom_id: '#swagger-ui',
  deepLinking: true,
  // By default, Swagger UI sends the document's address to a validator on another host.
  validatorUrl: null,
});
`;

/** `base` is the path that the page's files are below. */
export function pageHtml(title: string, base: string): string {
  const at = escapeHtml(base);
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${escapeHtml(title)}</title>
    <link rel="icon" href="${at}/favicon-32x32.png">
    <link rel="stylesheet" href="${at}/swagger-ui.css">
  </head>
  <body>
    <main id="swagger-ui" data-url="${at}/openapi.json"></main>
    <noscript>This page needs JavaScript. <a href="${at}/openapi.json">The OpenAPI document</a> does not.</noscript>
    <script src="${at}/swagger-ui-bundle.js"></script>
    <script src="${at}/start.js"></script>
  </body>
</html>
`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
