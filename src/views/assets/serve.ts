/* eslint-disable @typescript-eslint/no-require-imports -- an optional peer, loaded on first use */
import { join } from 'node:path';
import type * as Express from 'express';
import { requirePeer } from '../../index';
import { CONTENT_HASH } from './hash';
import { readManifest } from './manifest';

/** Only a URL that matches is looked up on disk. */
const NAMES_A_FILE = /^\/(assets|\.well-known)\/|^[^?]*\.\w+(\?|$)/;

const FILES_ONLY = { index: false, redirect: false };

const express = (): typeof Express => requirePeer('express', () => require('express'));

/** Serves the files in a folder. An asset with a hash in its name never changes, so it may be kept for a year. */
export function publicFiles(folder: string): Express.RequestHandler {
  let serve: Express.RequestHandler | undefined;
  let serveWellKnown: Express.RequestHandler | undefined;
  const verdicts = new Map<string, boolean>();
  // `logo-ORIGINAL.png` only looks hashed. The manifest tells it apart, by listing it under that same name.
  const isHashed = (name: string): boolean => {
    if (!CONTENT_HASH.test(name)) return false;
    if (!verdicts.has(name)) verdicts.set(name, !isNamedInManifest(join(folder, 'assets'), name));
    return verdicts.get(name)!;
  };
  const setHeaders = (res: Express.Response, file: string): void => {
    const path = file.slice(folder.length).replaceAll('\\', '/');
    if (!path.startsWith('/assets/')) return;
    if (isHashed(path.slice('/assets/'.length))) res.setHeader('Cache-Control', 'public, max-age=31536000, immutable');
    // A CDN forwards these headers. Without them, the app's pages could not use the files that the CDN serves.
    res.setHeader('Access-Control-Allow-Origin', '*');
    res.setHeader('Cross-Origin-Resource-Policy', 'cross-origin');
  };
  return function servePublicFiles(req, res, next) {
    if (!NAMES_A_FILE.test(req.url)) return next();
    if (req.url.startsWith('/.well-known/')) return (serveWellKnown ??= wellKnownFiles(folder))(req, res, next);
    return (serve ??= express().static(folder, { ...FILES_ONLY, setHeaders }))(req, res, next);
  };
}

/** Express hides everything below a folder whose name starts with a dot, so `.well-known` is served as its own root. */
function wellKnownFiles(folder: string): Express.RequestHandler {
  const files = express().static(join(folder, '.well-known'), FILES_ONLY);
  return express().Router().use('/.well-known', files);
}

/** Must not throw: it runs in a file system callback, where an error would end the process. */
function isNamedInManifest(folder: string, name: string): boolean {
  try {
    return readManifest(folder)?.has(name) ?? false;
  } catch {
    return true;
  }
}
