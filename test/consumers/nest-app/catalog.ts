// @nestjs/axios and @nestjs/cache-manager
import { HttpModule, HttpService } from '@nestjs/axios';
import { CACHE_MANAGER, CacheInterceptor, type Cache } from '@nestjs/cache-manager';
import { Controller, Delete, Get, Inject, Module, Param, UseInterceptors } from '@nestjs/common';
import type { ConfigType } from '@nestjs/config';
import { map } from 'rxjs';
import { catalogConfig } from './config.js';

@Controller('catalog')
@UseInterceptors(CacheInterceptor)
class CatalogController {
  constructor(
    private readonly http: HttpService,
    @Inject(CACHE_MANAGER) private readonly cache: Cache,
  ) {}

  @Get(':isbn')
  find(@Param('isbn') isbn: string) {
    return this.http.get(`/${isbn}`).pipe(map(({ data }) => data));
  }

  @Delete()
  async forget() {
    await this.cache.clear();
  }
}

@Module({
  imports: [
    HttpModule.registerAsync({
      inject: [catalogConfig.KEY],
      useFactory: ({ url }: ConfigType<typeof catalogConfig>) => ({ baseURL: url, proxy: false }),
    }),
  ],
  controllers: [CatalogController],
})
export class CatalogModule {}
