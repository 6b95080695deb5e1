import * as theirs from 'neverthrow';
import * as ours from 'slicewire/operations';
import { Reserve } from './reserve.js';

class Double extends ours.Operation {
  call(step: ours.ResultAsync<number, 'late'>): Promise<theirs.Result<number, 'late'>> {
    return this.steps(async function* () {
      return 2 * (yield* step) * (yield* theirs.ok(1));
    });
  }
}

async function main() {
  const reserved: theirs.Result<number, 'soldOut'> = await new Reserve().call('Emma');
  const later: theirs.ResultAsync<number, never> = ours.okAsync(3);
  const combined = await theirs.ResultAsync.combine([later, theirs.okAsync(4).andThen((n) => ours.okAsync(n + 1))]);
  return {
    doubled: (await new Double().call(theirs.okAsync(21)))._unsafeUnwrap(),
    failure: (await new Double().call(theirs.errAsync('late' as const)))._unsafeUnwrapErr(),
    combined: combined._unsafeUnwrap(),
    isTheirClass: reserved instanceof theirs.Ok,
  };
}

void main().then((seen) => console.log(JSON.stringify(seen)));
