import { inspect } from 'node:util';
import { mock } from 'slicewire/testing';

test('methods are mock functions, made once each', async () => {
  const repo = mock();
  repo.find.mockResolvedValue('book');

  expect(await repo.find(1)).toBe('book');
  expect(jest.isMockFunction(repo.save)).toBe(true);
  expect(repo.find).toHaveBeenCalledWith(1);
  expect(repo.find).not.toBe(mock().find);
});

test("a partial's values stay, and its functions are recorded", () => {
  const own = jest.fn();
  const partial = Object.freeze({ size: 0, name: undefined, own, twice: (n) => n * 2 });
  const repo = mock(partial);
  repo.size = 1;

  expect([repo.size, repo.name, repo.own, repo.twice(2)]).toEqual([1, undefined, own, 4]);
  expect(repo.twice).toHaveBeenCalledTimes(1);
});

test('a partial may be an instance', () => {
  class Fake {
    rows = ['a'];
    first() {
      return this.rows[0];
    }
  }

  expect(mock(new Fake()).first()).toBe('a');
});

test('it is safe to await, print and compare', async () => {
  const repo = mock({ size: 1 });
  const listener = jest.fn();
  listener(repo);
  repo.find();

  expect(await repo).toBe(repo);
  expect([inspect(repo), JSON.stringify(repo), `${repo}`]).toEqual(['{ size: 1 }', '{"size":1}', '[object Object]']);
  expect(listener).toHaveBeenCalledWith(repo);
  expect(listener).not.toHaveBeenCalledWith(mock({ size: 2 }));
  expect(repo).toMatchInlineSnapshot(`
    {
      "size": 1,
    }
  `);
  expect(() => expect(repo).toEqual(2)).toThrow('"size": 1');
});

describe('of a function', () => {
  test('can be called, told what to return, and asserted on', async () => {
    const notify = mock<(text: string) => Promise<number>>();
    expect(notify('a')).toBeUndefined();
    notify.mockResolvedValue(2);

    expect(await notify('b')).toBe(2);
    expect(notify).toHaveBeenCalledTimes(2);
    expect(notify).toHaveBeenLastCalledWith('b');
    expect(() => expect(notify).toHaveBeenCalledWith('c')).toThrow('"b"');
  });

  test('takes an implementation, with its members', () => {
    const client = Object.freeze(Object.assign((path) => `got ${path}`, { retries: 3, post: () => 'posted' }));
    for (const http of [mock(client), mock({ client }).client]) {
      expect([http('/'), http.retries, http.post(), http.put()]).toEqual(['got /', 3, 'posted', undefined]);
      expect(http).toHaveBeenCalledTimes(1);
      expect(http.post).toHaveBeenCalledTimes(1);
    }
  });

  test("keeps a mock function of the test's own", () => {
    const own = jest.fn(() => 1);
    expect(mock(own)('a')).toBe(1);
    expect(own).toHaveBeenCalledWith('a');
  });

  test('is reached through call, apply and bind', () => {
    const sum = mock((a, b) => a + b);
    expect([sum.call(null, 1, 2), sum.apply(null, [3, 4]), sum.bind(null, 5)(6)]).toEqual([3, 7, 11]);
    expect(sum).toHaveBeenCalledTimes(3);
  });

  test.each(['call', 'apply', 'bind', 'name', 'length', 'calls'])('may have a method named %s', (name) => {
    const operation = mock();
    operation[name].mockReturnValue('mine');

    expect(operation[name]({ id: 1 })).toBe('mine');
    expect(operation[name]).toHaveBeenCalledWith({ id: 1 });
    expect(mock()[name]).not.toHaveBeenCalled();
  });

  test('is safe to await, print and compare', async () => {
    const repo = mock();
    repo.find();
    repo.size = 1;

    expect(await repo).toBe(repo);
    expect([inspect(repo), JSON.stringify(repo), `${repo}`]).toEqual(['{ size: 1 }', '{"size":1}', '[object Object]']);
    expect({ ...repo }).toStrictEqual({ size: 1 });
    expect({ repo }).toStrictEqual({ repo });
    expect(mock()).not.toEqual(mock());
    expect(() => expect({ repo }).toEqual(2)).toThrow('{"repo": [Function mock]}');
    expect(mock({ repo }).repo).toBe(repo);
  });
});

describe('of a class as a value', () => {
  class Client {
    static version = () => 2;
    constructor(readonly url) {}
  }

  test('gives a mock for each new', () => {
    const Mocked = mock();
    new Mocked('db://').connect();

    expect(Mocked).toHaveBeenCalledWith('db://');
    expect(Mocked.mock.results[0].value.connect).toHaveBeenCalled();
  });

  test('constructs the class that it was made from', () => {
    const Mocked = mock(Client);
    const client = new Mocked('db://');

    expect([client.url, client instanceof Client, client instanceof Mocked]).toEqual(['db://', true, true]);
    expect([Mocked.version(), Mocked.other()]).toEqual([2, undefined]);
  });

  test('leaves a class among the members as it is', () => {
    const sdk = mock({ Client, Date });
    expect([sdk.Client, sdk.Date]).toEqual([Client, Date]);
  });
});

describe('of an instance', () => {
  class Outbox {
    count = 0;
    clear = () => (this.count = 0);
    send() {
      this.count++;
      return this.receipt();
    }
    receipt() {
      return 'real';
    }
  }

  class Vault {
    #secrets = ['a'];
    get size() {
      return this.#secrets.length;
    }
    set only(secret) {
      this.#secrets = [secret];
    }
    async add(secret) {
      return this.#secrets.push(secret);
    }
    toJSON() {
      return this.#secrets;
    }
    *[Symbol.iterator]() {
      yield* this.#secrets;
    }
  }

  test('shares its fields with the fake, and sees its calls of itself', () => {
    const fake = new Outbox();
    const outbox = mock(fake);
    outbox.receipt.mockReturnValue('stubbed');

    expect([outbox.send(), outbox.count, fake.count]).toEqual(['stubbed', 1, 1]);
    outbox.clear();
    expect([outbox.count, fake.receipt(), outbox instanceof Outbox]).toEqual([0, 'real', true]);
    expect(mock(fake).send).not.toHaveBeenCalled();
  });

  test.each([
    ['its own', () => new Vault()],
    ["a base's", () => new (class extends Vault {})()],
    ['frozen', () => Object.freeze(new Vault())],
  ])('reaches #private fields: %s', async (_, create) => {
    const vault = mock(create());

    expect([await vault.add('b'), vault.size, [...vault]]).toEqual([2, 2, ['a', 'b']]);
    expect(vault.add).toHaveBeenCalledWith('b');
    vault.only = 'c';
    expect([JSON.stringify(vault), vault.constructor.prototype instanceof Object]).toEqual(['["c"]', true]);
    expect(vault.absent()).toBeUndefined();
  });

  test('may be a built-in or a promise', async () => {
    const cache = mock(new Map([['a', 1]]));
    cache.set('b', 2);

    expect([cache.get('a'), cache.size]).toEqual([1, 2]);
    expect(cache.set).toHaveBeenCalledWith('b', 2);
    expect([await mock(Promise.resolve(1)), await mock({ then: (resolve) => resolve(2) })]).toEqual([1, 2]);
  });

  test('can be changed even if the fake is frozen', () => {
    const fake = Object.freeze(new Outbox());
    const outbox = mock(fake);
    outbox.send();

    expect([outbox.count, fake.count]).toEqual([1, 0]);
  });
});

test("a partial's getter stays live until the test sets it", () => {
  const cart = mock({
    items: [],
    get size() {
      return this.items.length;
    },
  });
  cart.items = ['a'];
  expect(cart.size).toBe(1);
  cart.size = 5;
  expect(cart.size).toBe(5);
});

test('null is refused', () => {
  expect(() => mock(null)).toThrow('mock() was given null');
});
