import { Global, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { fromNest } from 'slicewire/nest';
import { boot, prepare } from '../support/modes';

/** A Nest module with this name and metadata. */
export function nestModule(name: string, { global = false, ...metadata }: any = {}, Class: any = class {}) {
  Object.defineProperty(Class, 'name', { value: name });
  Module(metadata)(Class);
  if (global) Global()(Class);
  return Class;
}

export const value = (provide: unknown, useValue: unknown) => ({ provide, useValue });

export const prepared = async (Root: any, options = {}) => prepare(await fromNest(Root), options);

interface Running {
  get(token: any): any;
  close(): Promise<void>;
}

const RUNNERS: Record<string, (Root: any) => Promise<Running>> = {
  Nest: (Root) => NestFactory.createApplicationContext(Root, { logger: false, abortOnError: false }),
  async Slicewire(Root) {
    const app = await boot(fromNest(Root));
    const get = (wanted) => {
      const { slice, token } = app.locate(wanted);
      return slice.get(token);
    };
    return { get, close: () => app.stop() };
  },
};

/** Runs the same tests on a real Nest and on us. */
export function onBoth(define: (run: (Root: any) => Promise<Running>) => void) {
  describe.each(Object.entries(RUNNERS))('on %s', (_, run) => define(run));
}
