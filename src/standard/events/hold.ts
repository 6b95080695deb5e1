import { CallerContext } from '../../index';

type Delivery = () => Promise<void>;

interface Hold {
  state: 'holding' | 'released' | 'dropped';
  readonly deliveries: Delivery[];
  readonly outer: Hold | undefined;
}

const holds = new CallerContext<Hold>();

/**
 * Keeps back the events that `work` publishes. They are delivered when it and every hold around it have succeeded, and
 * dropped if one of them throws. A database transaction is such a hold.
 *
 * @example
 * await holdEvents(async () => {
 *   await events.publish('order.paid', order);
 *   await gateway.charge(order);
 * });
 */
export async function holdEvents<T>(work: () => T | Promise<T>): Promise<T> {
  const hold: Hold = { state: 'holding', deliveries: [], outer: holds.get() };
  let result: T;
  try {
    result = await holds.run(hold, work);
  } catch (error) {
    hold.state = 'dropped';
    hold.deliveries.length = 0;
    throw error;
  }
  hold.state = 'released';
  // Passed on in one step, so that they keep their order.
  const due = hold.deliveries.splice(0).filter((delivery) => !keepsBack(delivery, hold.outer));
  for (const delivery of due) await delivery();
  return result;
}

/** Whether an enclosing `holdEvents` takes this delivery, to run it later or to drop it. */
export function keepsBack(delivery: Delivery, innermost: Hold | undefined): boolean {
  let hold = innermost;
  while (hold?.state === 'released') hold = hold.outer;
  if (hold?.state === 'holding') hold.deliveries.push(delivery);
  return hold !== undefined;
}

export function currentHold(): Hold | undefined {
  return holds.get();
}
