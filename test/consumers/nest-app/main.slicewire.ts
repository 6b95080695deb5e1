import { Logger, ValidationPipe } from '@nestjs/common';
import { Module, boot } from 'slicewire';
import { listen, web } from 'slicewire/http';
import { fromNest } from 'slicewire/nest';
import { AppModule } from './app.module.js';
import { observe } from './observe.js';

@Module({
  imports: [AppModule],
  providers: [web({ prefix: 'api', pipes: [new ValidationPipe({ whitelist: true })], log: false })],
})
class App {}

void observe(async () => {
  Logger.overrideLogger(false);
  const app = await boot(fromNest(App));
  const { url } = await listen(app, { port: 0, host: '127.0.0.1' });
  return { url, stop: () => app.stop() };
});
