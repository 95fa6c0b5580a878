import { token } from './tokens.js';
import { Profile } from './profile.js';

/** A level of the multigrid hierarchy. */
export interface LevelEvent {
  /** 0 is the coarsest, as in PETSc. */
  readonly level: number;
  readonly unknowns: number;
  /** Blocks per direction, and unknowns per block, if the level has a grid. */
  readonly shape?: readonly number[];
  readonly blockSize?: number;
}

/** What the parts of one solver's set-up share. */
export interface Session {
  /** Whether a null space was declared. */
  readonly singular: boolean;
  /** Whether the outer method can work with a preconditioner in single precision. */
  toleratesRounding: boolean;
  /** Whether a cycle runs in single precision without the user having asked for that. */
  choseSingle?: boolean;
  /** The kinds of part that multigrid has asked for. */
  readonly used: Set<'smoother' | 'projector'>;
  readonly profile: Profile;
  /** The most that may be used. */
  threads(): number;
  warn(message: string): void;
  announce(level: LevelEvent): void;
}

export const SESSION = token<Session>('session');
/** Registered in the scope of a field split's block, which may be singular where the system is not. */
export const IN_SPLIT = token<true>('in a split');

/** For setting up parts outside a solver. */
export function quietSession(warn: (message: string) => void): Session {
  return {
    singular: false,
    toleratesRounding: false,
    used: new Set(),
    profile: new Profile(false),
    threads: () => 1,
    warn,
    announce() {},
  };
}
