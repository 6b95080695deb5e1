import { didYouMean } from '../../index';

/** A sentence that offers the nearest of the known words, or else lists them. */
export function suggest(word: string, known: readonly string[]): string {
  const isListable = known.length > 0 && known.length <= 15;
  return didYouMean(word, known) || (isListable ? ` There are: ${known.join(', ')}.` : '');
}
