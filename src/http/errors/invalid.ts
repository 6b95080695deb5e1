import { SlicewireError } from '../../index';

export function invalid(message: string): SlicewireError {
  return new SlicewireError('INVALID', message);
}
