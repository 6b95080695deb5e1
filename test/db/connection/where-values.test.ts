import { databasesOf, openGateway } from 'slicewire/db';
import { Author, Book } from '../repos/library';
import { appWith } from '../support/migrations';
import { isTypeOrm03 } from '../support/typeorm-version';

// test/oldest-peers has the refusal.
(isTypeOrm03 ? test.skip : test).each([{ null: 'sql-null', undefined: 'throw' }, { null: 'ignore' }] as const)(
  'invalidWhereValuesBehavior: %j reaches a TypeORM that knows it',
  async (invalidWhereValuesBehavior) => {
    const app = appWith({ url: 'sqlite::memory:', entities: [Author, Book], invalidWhereValuesBehavior });
    const gateway = await openGateway(databasesOf(app)[0]!);
    await gateway.close();

    expect(gateway.dataSource.options).toMatchObject({ invalidWhereValuesBehavior });
  },
);
