/** @internal */
export {
  describeFields,
  type FieldDescription,
  type ItemDescription,
  type RuleDescription,
} from './field-descriptions';
export type { FieldType, FieldTypes, ScalarName, ValidateOptions } from './options';
export type { Validation, ValidationErrors } from './result';
export { validate, validateSync } from './validate';
/** @internal */
export { validateAsNeeded } from './validate';
/** @internal */
export type { Policy } from './options';
/** @internal */
export { declaresFields, fieldKindsOf } from './inspection';
/** @internal */
export { readIsoDate } from './iso-date';
