import multer from 'multer';
import { Body, Controller, Post, Req, UploadedFile, UploadedFiles } from 'slicewire/http';
import { serve } from './support';

const nameOf = { transform: (file) => file?.filename ?? file?.originalname ?? 'none' };

@Controller()
class Inbox {
  @Post('one') one(
    @UploadedFile('cover') cover: UploadedFile,
    @UploadedFile(nameOf) first: string,
    @Body() body: object,
  ) {
    return { text: cover?.buffer.toString(), first, body };
  }
  @Post('many') many(@UploadedFiles('photos') photos: UploadedFile[], @UploadedFiles() all: UploadedFiles) {
    return [photos.map(({ filename }) => filename), Object.keys(all)];
  }
  @Post('hook') hook(@Req() req) {
    return { raw: req.rawBody?.toString(), body: req.body };
  }
}

const hi = Buffer.from('hi');

describe('uploads', () => {
  test('one file, by its name or as the first', async () => {
    const http = await serve(Inbox);
    const sent = http.post('/one').field('title', 'Emma').attach('back', hi, 'b.txt').attach('cover', hi, 'c.txt');
    await sent.expect(201, { text: 'hi', first: 'b.txt', body: { title: 'Emma' } });
    await http.post('/one').send({}).expect(201, { first: 'none', body: {} });
  });

  test('several files', async () => {
    const http = await serve(Inbox);
    const sent = http.post('/many').attach('photos[]', hi, 'a').attach('photos[]', hi, 'b').attach('cover', hi, 'c');
    await sent.expect(201, [
      ['a', 'b'],
      ['photos', 'cover'],
    ]);
    await http.post('/many').expect(201, [[], []]);
  });

  test('stay within the limits', async () => {
    await (await serve(Inbox, { limits: { file: 1 } })).post('/one').attach('cover', hi, 'c').expect(413);
  });

  test('come from multer if it has read the body', async () => {
    const http = await serve(Inbox, { middleware: [multer().single('cover')] });
    await http.post('/one').attach('cover', hi, 'c.txt').expect(201, { text: 'hi', first: 'c.txt', body: {} });
  });
});

describe('rawBody', () => {
  test.each([
    ['json', '{ "a" :1 }', { a: 1 }],
    ['form', 'a=%31', { a: '1' }],
    ['xml', '<a/>', undefined],
  ])('has the bytes of %s', async (type, raw, body) => {
    const http = await serve(Inbox, { rawBody: true });
    expect((await http.post('/hook').type(type).send(raw)).body).toEqual({ raw, body });
  });

  test('is off by default, and within the limit', async () => {
    await (
      await serve(Inbox)
    )
      .post('/hook')
      .send({ a: 1 })
      .expect(201, { body: { a: 1 } });
    await (
      await serve(Inbox, { rawBody: true, limits: { body: 2 } })
    )
      .post('/hook')
      .type('xml')
      .send('<a/>')
      .expect(413);
  });
});
