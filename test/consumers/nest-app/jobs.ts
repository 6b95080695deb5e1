// @nestjs/schedule, and the listening side of @nestjs/event-emitter
import { setTimeout } from 'node:timers/promises';
import { Controller, Get, Injectable, Module } from '@nestjs/common';
import { OnEvent } from '@nestjs/event-emitter';
import { Cron, CronExpression, Interval, SchedulerRegistry, Timeout } from '@nestjs/schedule';
import type { Book } from './books.js';

@Injectable()
export class Journal {
  readonly lines: string[] = [];

  write(line: string) {
    this.lines.push(line);
  }
}

@Injectable()
class BookListener {
  constructor(private readonly journal: Journal) {}

  @OnEvent('book.created')
  created({ title }: Book) {
    this.journal.write(`created ${title}`);
  }

  @OnEvent('book.*')
  changed({ title }: Book) {
    this.journal.write(`changed ${title}`);
  }
}

@Injectable()
export class Jobs {
  readonly ran = new Set<string>();

  @Cron(CronExpression.EVERY_SECOND, { name: 'reminders' })
  remind() {
    this.ran.add('cron');
  }

  @Interval('sweep', 10)
  sweep() {
    this.ran.add('interval');
  }

  @Timeout(1)
  warmUp() {
    this.ran.add('timeout');
  }
}

@Controller()
class JobsController {
  constructor(
    private readonly journal: Journal,
    private readonly jobs: Jobs,
    private readonly registry: SchedulerRegistry,
  ) {}

  @Get('journal')
  read() {
    return this.journal.lines;
  }

  /** Answers once each kind of job has run. */
  @Get('jobs')
  async list() {
    for (let tries = 0; tries < 1000 && this.jobs.ran.size < 3; tries++) await setTimeout(10);
    const names = [...this.registry.getCronJobs().keys(), ...this.registry.getIntervals()];
    return { names, ran: [...this.jobs.ran].sort() };
  }
}

@Module({ controllers: [JobsController], providers: [Journal, BookListener, Jobs], exports: [Journal] })
export class JobsModule {}
