// The one way from plugins and options to a solver or a problem.
import type { DependencyContainer } from 'tsyringe';
import { InputError } from '@symgrid/algebra/errors';
import { defaultsPlugin } from '@symgrid/defaults';
import { SOLUTION_OPTIONS } from '@symgrid/core/operators/solutions';
import { operatorOfMatrix } from '@symgrid/operators/rows/operator';
import { operatorsPlugin } from '@symgrid/operators/plugin';
import type { Problem } from '@symgrid/core/interfaces';
import { Options } from '@symgrid/core/options/options';
import { describeUnused, type UnusedOption } from '@symgrid/core/options/unused';
import type { Plugin } from '@symgrid/core/plugins/plugin';
import { type Catalogue, Registry } from '@symgrid/core/plugins/registry';
import { REPRESENTATIONS, Representations } from '@symgrid/core/plugins/representations';
import { resolve, TOKENS } from '@symgrid/core/plugins/tokens';
import { parseOptions } from '@symgrid/formats/documents/options-file';
import { findStructure } from '@symgrid/recognition/find-structure';
import { corePlugin } from '@symgrid/core/plugin';
import { STOPPING_OPTIONS } from '@symgrid/core/krylov/stopping';
import { ANALYSED_OPTIONS } from '@symgrid/core/multigrid/multigrid';
import { preconditionersPlugin } from '@symgrid/preconditioners/plugin';
import { createContainer } from '@symgrid/core/solver/container';
import { declareLevels, declareSolver } from '@symgrid/core/solver/declarations';
import { Registrations } from '@symgrid/core/solver/registrations';
import { VECTOR_OPTIONS } from './solve-files.js';
import { Solver, type Surroundings } from '@symgrid/core/solver/solver';
import { Viewers } from './viewers.js';

const OVERRIDE_OPTIONS = {
  plugin_override: {
    type: 'boolean',
    default: false,
    help: "let a plugin's components replace earlier ones of the same name",
  },
} as const;

export class Workbench {
  private constructor(
    readonly registry: Registry,
    readonly options: Options,
  ) {}

  /** The plugins come after core's own. */
  static of(plugins: readonly Plugin[], options: Options): Workbench {
    return new Workbench(
      new Registry(
        [corePlugin, operatorsPlugin, preconditionersPlugin, defaultsPlugin, ...plugins],
        options.read(OVERRIDE_OPTIONS).plugin_override,
      ),
      options,
    );
  }

  /** The same plugins under other options. */
  with(options: Options): Workbench {
    return new Workbench(this.registry, options);
  }

  catalogue(): Catalogue {
    return this.registry.catalogue();
  }

  /** The full names of the options of all components, chosen or not. */
  componentOptions(): string[] {
    return this.catalogue().flatMap(({ components }) =>
      components.flatMap(({ prefix, options }) => Object.keys(options).map((own) => prefix + own)),
    );
  }

  solver(print: (line: string) => void): Solver {
    const solver = new Solver(createContainer(this.registry, this.options), {
      parseOptions: (options) => parseOptions([options]),
      viewers: (options) => new Viewers(options, print),
      operatorOf: (matrix, complex) => findStructure(operatorOfMatrix(matrix, complex, {})),
    } satisfies Surroundings);
    this.registry.configureContainer(solver.container);
    return solver;
  }

  problem(): { problem: Problem; unused: UnusedOption[] } {
    const { container, registrations } = this.open(this.options);
    const problem = resolve(container, TOKENS.problem);
    return { problem, unused: registrations.unused(this.options) };
  }

  /** An option that looks meant for the problem is a mistake, though those of a solver are welcome. */
  checkedProblem(): Problem {
    const { problem, unused } = this.problem();
    const stray = unused.find(
      ({ name, nearest, replacedBy }) => !replacedBy && (name.startsWith('problem_') || nearest),
    );
    if (stray) throw new InputError(describeUnused(stray));
    return problem;
  }

  /** Reads the options that this task would, and makes nothing. */
  declare(task: 'problem' | 'solve' | 'analyze'): void {
    const { registry, options } = this;
    if (task === 'solve') options.read(VECTOR_OPTIONS);
    registry.declare('problem', options);
    options.read(SOLUTION_OPTIONS);
    if (task === 'solve') declareSolver(registry, options);
    if (task !== 'analyze') return;
    options.read({ ksp_rtol: STOPPING_OPTIONS.ksp_rtol });
    options.within('pc_mg_').read(ANALYSED_OPTIONS);
    declareLevels(registry, options);
  }

  /** A container for a task other than a solve. */
  open(options: Options): { container: DependencyContainer; registrations: Registrations } {
    const container = createContainer(this.registry, options);
    const registrations = new Registrations(container);
    this.registry.configureContainer(registrations.watched);
    container.register(REPRESENTATIONS, { useValue: new Representations(container) });
    return { container, registrations };
  }
}
