// Every spelling of the options in `OptionTypes`, by the prefixes of the levels.
import type { OptionTypes } from './option-types.js';

type LevelPrefix = 'mg_fine_' | 'mg_levels_' | `mg_levels_${number}_`;
type HalfPrefix = `${LevelPrefix}${'' | 'down_' | 'up_'}`;

/** An option's other names: on one level, on one side of it, or in a solver that is nested there. */
type Respelt<Name> = Name extends `mg_levels_${infer Rest}`
  ? Exclude<`${HalfPrefix}${Rest}`, Name>
  : Name extends `pc_mg_projector${infer Rest}`
    ? `${LevelPrefix}projector${Rest}`
    : Name extends `${'ksp' | 'pc'}_${string}`
      ? `${HalfPrefix | 'mg_coarse_'}${Name}`
      : never;

type Respellings = { readonly [Name in keyof OptionTypes as Respelt<Name>]?: OptionTypes[Name] };

/** Multigrid on the coarsest level has all the options of multigrid again. */
type Nested<Types> = {
  readonly [
    Name in keyof Types as Name extends `mg_${string}` | `pc_mg_projector${string}` ? `mg_coarse_${Name}` : never
  ]?: Types[Name];
};

// `Readonly` makes the interface a mapped type, which can stand for an `OptionsInput`.
/** Only the options that exist, so that a misspelt name does not compile. A plugin adds its own to `OptionTypes`. */
export type StrictOptions = Readonly<OptionTypes> & Respellings & Nested<OptionTypes> & Nested<Respellings>;

/** Any value may be text, as on the command line. Refusing it would end an editor's completion and inference. */
type Lenient<Types> = { readonly [Name in keyof Types]?: Types[Name] | (string & {}) | undefined };

/** The known options with their types, and any others. */
export type TypedOptions = Lenient<StrictOptions> | (Lenient<StrictOptions> & Readonly<Record<string, unknown>>);
