import { Reserve } from './reserve.js';

// Its declaration has to name Result, which this file does not import.
export const reserve = (title: string) => new Reserve().call(title);

void Promise.all([reserve('Emma'), reserve('Kim')]).then(([reserved, refused]) => {
  // @ts-expect-error -- the value is a number, where types that were not found would allow anything
  const value: string = reserved._unsafeUnwrap();
  const failure: 'soldOut' = refused._unsafeUnwrapErr();
  console.log(JSON.stringify({ value, failure }));
});
