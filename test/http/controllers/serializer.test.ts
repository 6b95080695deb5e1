import { Exclude, Expose } from 'class-transformer';
import { ClassSerializerInterceptor, Controller, Get, Reflector, SerializeOptions } from 'slicewire/http';
import { StreamableFile } from 'slicewire/http';
import { serve } from './support';

class User {
  name = 'ann';
  @Exclude() password = 'secret';
  @Expose({ groups: ['admin'] }) email = 'ann@example.com';
}

@Controller()
class Users {
  @Get('list') list() {
    return [new User(), { boss: new User() }, null];
  }
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() {
    return new User();
  }
  @Get('row') @SerializeOptions({ type: User }) row() {
    return { name: 'bo', password: 'secret' };
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('hi'), { type: 'text/plain' });
  }
}

test("applies class-transformer's decorators, with the method's options", async () => {
  const http = await serve(Users, { interceptors: [ClassSerializerInterceptor] });
  await http.get('/list').expect(200, [{ name: 'ann' }, { boss: { name: 'ann' } }, null]);
  await http.get('/admin').expect(200, { name: 'ann', email: 'ann@example.com' });
  await http.get('/row').expect(200, { name: 'bo' });
  await http.get('/file').expect(200, 'hi');
});

test('takes defaults, with or without a Reflector', async () => {
  const defaults = { excludePrefixes: ['na'] };
  for (const each of [
    new ClassSerializerInterceptor(defaults),
    new ClassSerializerInterceptor(new Reflector(), defaults),
  ])
    await (await serve(Users, { interceptors: [each] })).get('/admin').expect(200, { email: 'ann@example.com' });
});
