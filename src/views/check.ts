import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { VIEW_CONTEXT_KEY } from '../common/view-keys';
import {
  SlicewireError,
  WiringError,
  type Class,
  type Component,
  type Finding,
  type Problem,
  type Slice,
} from '../index';
import { isView, layoutOf, templateNamesOf } from './declarations/view-metadata';
import { exposuresOf } from './declarations/exposures';
import { supportComponentsOf, toSupportClass } from './declarations/support-components';
import { SliceViews, templateFoldersOf } from './slice-views';
import { FORMATS } from './markup/markup';
import { ownOptionsOf } from './options/views-options';
import { unknownParts } from './unknown-parts';
import { TemplateLoader } from './templates/template-loader';
import { Template } from './templates/template';

/** The root's `views()` checks every view and template of the app. A slice's `views()` only checks that the root has one. */
export function viewProblems(slice: Slice): Finding[] {
  if (slice.parent) return attempt(slice, () => ownOptionsOf(slice));
  const folders = new Set<string>();
  return slice.subtree().flatMap((each) => {
    const problems: Finding[] = [];
    const general = attempt(each, () => {
      const loader = new TemplateLoader(templateFoldersOf(each));
      for (const folder of loader.folders.filter((one) => !folders.has(one))) {
        folders.add(folder);
        problems.push(...syntaxProblems(each, folder));
      }
      for (const component of supportComponentsOf(each))
        problems.push(...attempt(each, () => toSupportClass(each, component), { source: component.Class }));
      for (const { Class } of each.components().filter(({ Class }) => isView(Class.prototype)))
        problems.push(...attempt(each, () => checkView(Class, each, loader), { source: Class }));
      // A view whose exposures are at fault has been reported above.
      for (const { Class } of each.components().filter(exposes))
        attempt(each, () => problems.push(...unknownParts(Class, each)));
    });
    return [...general, ...problems];
  });
}

function exposes({ Class, key }: Component): boolean {
  return isView(Class.prototype) || key === VIEW_CONTEXT_KEY;
}

function syntaxProblems(slice: Slice, folder: string): Problem[] {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return paths.sort().flatMap((path) => {
    const format = FORMATS.find((each) => path.endsWith(`.${each}.eta`));
    // Editors and macOS leave hidden files that only look like templates.
    if (!format || /(^|[\\/])\./.test(path)) return [];
    return attempt(slice, () => new Template(join(folder, path), format), { file: join(folder, path) });
  });
}

function checkView(Class: Class, slice: Slice, loader: TemplateLoader): void {
  exposuresOf(Class);
  const exists = (names: string[], format: (typeof FORMATS)[number]): boolean =>
    loader.candidateFiles(names, format).some((place) => existsSync(place));
  const names = templateNamesOf(Class.prototype, slice);
  if (!FORMATS.some((format) => exists(names, format))) {
    const places = loader.candidateFiles(names, 'html').map((place) => `\n  ${place}`);
    const message = `There is no template for ${Class.name}. It could be at:${places.join('')}\nAdd it, or mark a base class @View({ register: false }).`;
    throw new SlicewireError('MISSING_TEMPLATE', message);
  }
  const layout = layoutOf(Class.prototype) ?? new SliceViews(slice).layout;
  if (layout && exists(names, 'html') && !exists([`layouts/${layout}`], 'html'))
    loader.get(`layout '${layout}' for ${Class.name}`, [`layouts/${layout}`], 'html');
}

/** Turns the error that a check throws into a problem. Wiring and settings errors are reported elsewhere. */
function attempt(slice: Slice, check: () => unknown, place?: Pick<Problem, 'file' | 'source'>): Problem[] {
  try {
    check();
    return [];
  } catch (error) {
    if (!(error instanceof SlicewireError)) throw error;
    if (error instanceof WiringError || error.code === 'INVALID_SETTINGS') return [];
    return [{ code: error.code, slice: slice.name, message: error.message, ...place }];
  }
}
