import { Operation, err, ok, okAsync } from 'slicewire/operations';

export const count = (title: string) => (title === 'Emma' ? ok(1) : err('soldOut' as const));

export class Reserve extends Operation {
  call(title: string) {
    return this.steps(async function* () {
      return yield* okAsync(yield* count(title));
    });
  }
}
