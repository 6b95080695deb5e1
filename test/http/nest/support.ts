import { NestFactory } from '@nestjs/core';
import { handler, web } from 'slicewire/http';
import { fromNest } from 'slicewire/nest';
import request from 'supertest';
import { nestModule } from '../../nest/support';
import { boot, root } from '../../support/modes';

/** A Nest module, served by us. */
export async function onUs(Root: any, options = {}) {
  const Main = nestModule('Main', { imports: [Root], providers: [web({ log: false, ...options })] });
  return request(await handler(await boot(fromNest(Main))));
}

/** Controllers in a module of ours, without `fromNest`. */
export async function inOurModule(controllers: any[], options = {}) {
  return request(await handler(await boot(root({ controllers, providers: [web({ log: false, ...options })] }))));
}

/** Sends each request to Nest and to us, expects the same answers, and gives them. */
export async function compare(Root: any, requests: ((http: any) => any)[], options = {}, setUp = (_nest: any) => {}) {
  const nest = await NestFactory.create(Root, { logger: false, abortOnError: false });
  setUp(nest);
  await nest.init();
  const answersOf = async (http) => {
    const answers: any[] = [];
    for (const send of requests) {
      const { status, headers, text } = await send(http);
      answers.push({ status, type: headers['content-type'], text, mark: headers['x-mark'], to: headers.location });
    }
    return answers;
  };
  try {
    const expected = await answersOf(request(nest.getHttpServer()));
    expect(await answersOf(await onUs(Root, options))).toEqual(expected);
    return expected;
  } finally {
    await nest.close();
  }
}

export const gets = (...paths: string[]) => paths.map((path) => (http) => http.get(path));
