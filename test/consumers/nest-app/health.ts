// @nestjs/terminus
import { HttpModule } from '@nestjs/axios';
import { Controller, Get, Module, Query } from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import { HealthCheck, HealthCheckService, HttpHealthIndicator } from '@nestjs/terminus';
import { TerminusModule, TypeOrmHealthIndicator } from '@nestjs/terminus';
import { SkipThrottle } from '@nestjs/throttler';

@Controller('health')
@SkipThrottle()
class HealthController {
  constructor(
    private readonly health: HealthCheckService,
    private readonly database: TypeOrmHealthIndicator,
    private readonly http: HttpHealthIndicator,
    private readonly config: ConfigService,
  ) {}

  @Get()
  @HealthCheck()
  check(@Query('path') path = '') {
    return this.health.check([
      () => this.database.pingCheck('database', { timeout: 60_000 }),
      () => this.http.pingCheck('catalog', `${this.config.get('catalog.url')}/${path}`, { proxy: false }),
    ]);
  }
}

@Module({ imports: [TerminusModule.forRoot({ logger: false }), HttpModule], controllers: [HealthController] })
export class HealthModule {}
