import * as first from 'slicewire';
import * as firstStandard from 'slicewire/standard';
import { boot, problemsOf, root, warningsOf } from '../../support/modes';

jest.resetModules();
const second: typeof first = require('slicewire');
const mailer = { provide: 'mailer', useValue: 'real' };

@second.Injectable({ key: 'sender', scope: 'transient' })
class Sender {
  constructor(
    @second.Inject('mailer') readonly mailer: string = second.injected(),
    @second.Inject(second.Slice) readonly slice: any = second.injected(),
  ) {}
}

test("an app uses another copy's modules, classes and providers", async () => {
  @second.Provider({ name: 'smtp' })
  class Smtp {
    @second.Provides('mailer') mailer = 'started';
  }
  @second.Global()
  @second.Module({ providers: [Sender, Smtp], exports: [Sender] })
  class Post {}
  const app = await boot(root({ slices: [Post] }));

  expect(second.Injectable).not.toBe(first.Injectable);
  expect(app.get('sender')).toEqual({ mailer: 'started', slice: app.slice('post') });
  expect(app.get(Sender)).not.toBe(app.get(Sender));
  expect(new Sender().mailer).toBe('started');
  expect(await app.diagnose()).toEqual({ problems: [], warnings: [] });
});

test('overrides reach its classes through super() and new', async () => {
  @first.Injectable()
  class Outbox extends Sender {
    inner = new Sender();
    constructor() {
      super();
    }
  }
  const fork = (await boot(root({ providers: [Outbox, mailer] }), { env: 'test' })).fork({ mailer: 'fake' });

  expect([fork.get(Outbox).mailer, fork.get(Outbox).inner.mailer]).toEqual(['fake', 'fake']);
});

describe('with an optional entry point loaded twice', () => {
  let secondStandard: typeof firstStandard;
  beforeAll(() => (secondStandard = require('slicewire/standard')));

  test("the other copy's @On is refused, and the message says that there are two", async () => {
    @first.Injectable()
    class Listener {
      @secondStandard.On('sold') count() {}
    }

    expect(await problemsOf(root({ providers: [firstStandard.standard(), Listener] }))).toMatchObject([
      {
        code: 'TWO_COPIES',
        message: expect.stringMatching(
          /@On on Listener comes from another copy[^]*Two copies of Slicewire.*resetModules/,
        ),
      },
    ]);
  });

  test("the other copy's token is said to be one", async () => {
    const entry = { provide: 'bus', useExisting: secondStandard.EventBus };
    const [problem] = await problemsOf(root({ providers: [firstStandard.standard(), entry] }));

    expect(problem.message).toContain('Two copies of Slicewire are loaded');
  });

  test("the other copy's class gets a warning", async () => {
    expect(await warningsOf(root({ providers: [Sender, mailer] }))).toMatchObject([{ code: 'TWO_COPIES' }]);
  });
});
