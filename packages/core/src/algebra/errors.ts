/** A fault in what the user gave. Its message is one line that names the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Thrown in an analysis by an operation that has no Fourier symbol. */
export class NoSymbol extends InputError {}

/** The advice that holds for any nonsingular matrix that is not too large. */
export const DIRECT_ADVICE = 'a direct solve is -ksp_type gmres -pc_type lu';
