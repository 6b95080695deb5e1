import { runInNewContext } from 'node:vm';
import type { TsInterfaceDeclaration, TsModuleDeclaration } from '@swc/core';
import { TYPESCRIPT, parse } from '../project/compiler';
import { sourceFilesOf, type Project } from '../project/project';
import { readSource } from '../project/source-text';

/** The members that the app's own files give one of the library's interfaces. */
export function declaredByHand(project: Project, name: 'Keys' | 'SliceKeys'): string[] {
  return sourceFilesOf(project)
    .filter((file) => TYPESCRIPT.test(file) && file !== project.keysFile)
    .map((file) => readSource(file))
    .filter((text) => text.includes(name) && /declare\s+module\s+['"]slicewire['"]/.test(text))
    .flatMap((text) => membersOf(name, text));
}

function membersOf(name: string, text: string): string[] {
  const { nodes, at } = parse(text);
  const blocks = nodes
    .filter((node): node is TsModuleDeclaration => node.type === 'TsModuleDeclaration')
    .filter(({ id }) => id.value === 'slicewire');
  return nodes
    .filter((node): node is TsInterfaceDeclaration => node.type === 'TsInterfaceDeclaration')
    .filter(({ id }) => id.value === name)
    .filter(({ span }) => blocks.some((block) => block.span.start < span.start && span.end < block.span.end))
    .flatMap(({ body }) => body.body)
    .flatMap((member) => ('key' in member && 'span' in member.key ? member.key.span : []))
    .map(({ start, end }) => unquoted(text.slice(at(start), at(end))));
}

/** The parser's value cannot be used, because `parse` replaces all that is not ASCII. */
function unquoted(key: string): string {
  return /^['"]/.test(key) ? (runInNewContext(key) as string) : key;
}
