import { all, Inject, Injectable, lazy, Slice } from 'slicewire';
import { isolate } from 'slicewire/testing';

@Injectable({ key: 'mailer' })
class Mailer {
  constructor() {
    throw new Error('never built');
  }
}

@Injectable()
class Checkout {
  @Inject('logger') logger;
  constructor(
    readonly mailer: Mailer,
    @Inject(lazy('user')) readonly user,
    @Inject(all('taxes')) readonly taxes,
    @Inject(Slice) readonly slice,
    readonly currency = 'EUR',
  ) {}
}

test('every dependency is mocked, with no module', () => {
  const { subject, mocks } = isolate(Checkout);
  subject.logger.info('paid');

  expect(subject.mailer).toBe(mocks.get(Mailer));
  expect(subject.user()).toBe(mocks.get('user'));
  expect(subject.slice).toBe(mocks.get(Slice));
  expect(mocks.get('logger').info).toHaveBeenCalledWith('paid');
  expect([subject.taxes, subject.currency]).toEqual([{}, 'EUR']);
});

test('overrides take the place of mocks, by class or by its key', () => {
  const { subject, mocks } = isolate(Checkout, { user: 'ann', 'taxes.uk': 20, mailer: 'fake' });

  expect([subject.user(), subject.taxes, subject.mailer]).toEqual(['ann', { uk: 20 }, 'fake']);
  expect([mocks.get('user'), mocks.get(Mailer)]).toEqual(['ann', 'fake']);
});

test('a token that the class does not use is refused', () => {
  expect(() => isolate(Checkout, { loger: 1 })).toThrow("Checkout does not use 'loger'. Did you mean 'logger'?");
  expect(() => isolate(Checkout).mocks.get('clock')).toThrow(
    "Checkout does not use 'clock'. It uses Mailer, 'user', 'taxes', Slice, 'logger'.",
  );
});

test('a dependency may be a function, however it is typed and injected', () => {
  type Notify = (text: string) => void;
  const CLOCK = Symbol('clock');
  @Injectable()
  class Signup {
    @Inject(CLOCK) now: () => number;
    constructor(
      @Inject('notify') readonly notify: Notify,
      @Inject(lazy('audit')) readonly audit: () => Notify,
      readonly mailer: Mailer,
    ) {}
    run() {
      this.notify('joined');
      this.audit()(`at ${this.now()}`);
    }
  }
  const { subject, mocks } = isolate(Signup);
  mocks.get(CLOCK).mockReturnValue(7);
  subject.run();

  expect(mocks.get('notify')).toHaveBeenCalledWith('joined');
  expect(mocks.get('audit')).toHaveBeenCalledWith('at 7');
  expect(typeof subject.mailer).toBe('object');
});

test('a fake is handed over as it is, and all() is what the subject was given', () => {
  const fake = Object.freeze(new Map());
  const { subject, mocks } = isolate(Checkout, { mailer: fake, 'taxes.uk': fake });

  expect(subject.mailer).toBe(fake);
  expect(mocks.get('taxes')).toEqual({ uk: fake });
});
