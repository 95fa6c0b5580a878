// What stands in for this package in a browser.
import { InputError } from '@symgrid/sdk';

export function connectMpi(): never {
  throw new InputError('MPI needs Node; a browser has none');
}
