/** Warns of a transaction begun with raw SQL, which is the only kind that can be left open unnoticed. */
export function warnOfOpenTransaction(outcome: string): void {
  process.emitWarning(
    `A statement such as BEGIN left a transaction open. ${outcome} ` +
      'Use db.transaction, or end the transaction on the query runner that began it.',
    { code: 'TRANSACTION_LEFT_OPEN' },
  );
}

export const ROLLED_BACK = 'It was rolled back when its connection was released.';
