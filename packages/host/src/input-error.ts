/** A fault in what the user gave. Its message is one line that names the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
