import { execFileSync } from 'node:child_process';
import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { Module, prepare } from 'slicewire';
import { Body, Controller, Post, ValidationPipe, web } from 'slicewire/http';
import { openapiDocument } from 'slicewire/openapi';

export const INFO = { title: 'Library', version: '1' };

export function appOf(controllers, providers: any[] = [web()]) {
  @Module({ controllers, providers })
  class App {}
  return prepare(App);
}

export const documentOf = (controllers, options = {}): Promise<any> =>
  openapiDocument(appOf(controllers), { ...INFO, ...options });

/** The document of an app that takes the class as a body. */
export function documentWithBody(expectedType) {
  @Controller()
  class Receiver {
    @Post() create(@Body(new ValidationPipe({ expectedType })) _body) {}
  }
  return documentOf([Receiver]);
}

export async function schemaOf(Class) {
  return (await documentWithBody(Class)).components.schemas[Class.name];
}

const ajv = addFormats(new Ajv2020({ strict: false }));

/** Whether Ajv finds that a value meets one of the document's schemas. */
export function acceptorOf({ components }, schema) {
  return ajv.compile({ ...schema, components });
}

/** The validator is an ES module, so it runs in a process of its own. */
export function validatorVerdict(document) {
  const script = `
    import { readFileSync } from 'node:fs';
    import { Validator } from '@seriousme/openapi-schema-validator';
    const validator = new Validator();
    const result = await validator.validate(JSON.parse(readFileSync(0, 'utf8')));
    console.log(JSON.stringify({ ...result, version: validator.version }));`;
  const options = { input: JSON.stringify(document), cwd: __dirname, encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], options));
}

export const VALID = { valid: true, version: '3.1' };
