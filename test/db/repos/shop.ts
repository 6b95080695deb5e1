import { Injectable, Module, boot } from 'slicewire';
import { Repo, database } from 'slicewire/db';
import * as orm from 'typeorm';
import { freshDatabaseUrl } from '../support/databases';

const cents = {
  to: (euros) => (euros === undefined || euros === null ? euros : euros * 100),
  from: (stored) => (stored === null ? null : stored / 100),
};

class Size {
  @orm.Column('int', { nullable: true }) width!: number;
  @orm.Column('int', { nullable: true }) height!: number;
}

class Box {
  @orm.Column('varchar', { nullable: true }) label!: string;
  @orm.Column(() => Size) size!: Size;
}

@orm.Entity('makers')
class Maker {
  @orm.PrimaryGeneratedColumn() id!: number;
  @orm.Column({ unique: true }) name!: string;
  @orm.OneToMany(() => Item, (item) => item.maker) items!: object[];
  @orm.ManyToMany(() => Item, (item) => item.sellers) @orm.JoinTable() stock!: object[];
}

@orm.Entity('items')
class Item {
  @orm.PrimaryGeneratedColumn() id!: number;
  @orm.Column({ default: 'item' }) name!: string;
  @orm.Column('int', { nullable: true, transformer: cents }) price!: number;
  @orm.Column('bigint', { nullable: true }) serial!: string;
  @orm.Column('simple-enum', { enum: [2, 1, 5], nullable: true }) grade!: number;
  @orm.Column('date', { nullable: true }) day!: string;
  @orm.Column({ type: Date, nullable: true }) at!: Date;
  @orm.Column('int', { default: 0, select: false }) rank!: number;
  @orm.Column(() => Box) box!: Box;
  @orm.Column('int', { nullable: true }) makerId!: number;
  @orm.ManyToOne(() => Maker, (maker) => maker.items) @orm.JoinColumn({ name: 'makerId' }) maker!: object;
  @orm.ManyToMany(() => Maker, (maker) => maker.stock) sellers!: object[];
}

/** An app with a repo for each entity, in that order. The tests call their protected methods too. */
export async function openRepos(entities, options = {}) {
  const Repos = entities.map((Entity, index) => {
    @Injectable({ key: `repos.number${index}` })
    class EachRepo extends Repo(Entity) {}
    return EachRepo;
  });
  @Module({ providers: [database({ entities, url: await freshDatabaseUrl(), ...options }), ...Repos] })
  class Shop {}

  const app = await boot(Shop);
  const db = app.get<orm.DataSource>('db.dataSource');
  await db.synchronize();
  return { db, repos: Repos.map((Each) => app.get<any>(Each)), [Symbol.asyncDispose]: () => app.stop() };
}

export async function openShop(options = {}) {
  const opened = await openRepos([Maker, Item], options);
  return { ...opened, makers: opened.repos[0], items: opened.repos[1] };
}
