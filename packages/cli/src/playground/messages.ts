// What the page and its worker say to each other.
import type { OptionDeclaration } from '@symgrid/library';
import type { Chart, Page } from '../report/page.js';

/** Options by name, as they were typed. That of `symbol` is a file's text. */
export type Values = Readonly<Record<string, string>>;

export interface Request {
  readonly values: Values;
  /** The text of a module that the user has asked to run. */
  readonly plugin?: string;
}

export interface Field extends Pick<OptionDeclaration, 'type' | 'help' | 'default' | 'choices'> {
  readonly name: string;
  readonly group: string;
}

/** Messages by the name of their field: an option, `plugin`, or `run` for one that belongs to none. */
export type Mistakes = Readonly<Record<string, string>>;

/** Whether a mistake is that a component is unknown, as a plugin's is until its code has loaded. */
export function lacksComponent(message: string): boolean {
  return /there is no /.test(message);
}

export interface Panel extends Partial<Pick<Page, 'outcome' | 'warnings' | 'tables' | 'charts'>> {
  readonly note?: string;
  /** The solver as it was set up. */
  readonly view?: string;
  /** Charts of which one set is shown at a time. */
  readonly cycles?: readonly (readonly Chart[])[];
}

export const PANELS = ['convergence', 'analysis', 'error', 'solution'] as const;
export type PanelName = (typeof PANELS)[number];

export interface Form {
  readonly fields: readonly Field[];
  /** The values that have a field. */
  readonly values: Values;
  /** A warning for each value that no field could ever take. */
  readonly strays: Values;
  /** The problem has not been made yet, and may need other fields. */
  readonly provisional?: boolean;
  /** The names of the typed plugin's projectors; none if it cannot be loaded. */
  readonly typedProjectors?: readonly string[];
}

export type Reply =
  | ({ readonly kind: 'form' } & Form)
  | { readonly kind: 'status'; readonly text: string }
  | { readonly kind: 'panel'; readonly name: PanelName; readonly panel: Panel }
  | { readonly kind: 'done'; readonly text: string; readonly mistakes: Mistakes };
