import type { DataSource, EntityMetadata } from 'typeorm';
import { SlicewireError } from '../../index';

/** TypeORM before 0.3.27 ignores `invalidWhereValuesBehavior`, so a `null` meant as IS NULL would match every row. */
export function checkWhereValuesOption(dataSource: DataSource): void {
  const { invalidWhereValuesBehavior: behavior } = dataSource.options;
  const entity = dataSource.entityMetadatas.find(({ columns }) => columns.some(isPlainColumn));
  if (!behavior || !entity) return;
  for (const value of [null, undefined]) {
    const wanted = value === null ? behavior.null : behavior.undefined;
    if (wanted === undefined || wanted === 'ignore' || !dropsCondition(dataSource, entity, value)) continue;
    throw new SlicewireError(
      'UNSUPPORTED_PEER',
      'The option invalidWhereValuesBehavior needs typeorm 0.3.27 or later. Upgrade typeorm, or remove the option.',
    );
  }
}

function isPlainColumn(column: EntityMetadata['columns'][number]): boolean {
  return !column.relationMetadata && !column.embeddedMetadata;
}

/** Builds a query to find out, and does not run it. A bundle has no version to read. */
function dropsCondition(dataSource: DataSource, entity: EntityMetadata, value: null | undefined): boolean {
  const where = { [entity.columns.find(isPlainColumn)!.propertyName]: value };
  try {
    return (
      dataSource.createQueryBuilder(entity.target, 'probe').setFindOptions({ where }).expressionMap.wheres.length === 0
    );
  } catch {
    return false;
  }
}
