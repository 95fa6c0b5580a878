// The one way from plugins and options to a solver or a problem.
import type { DependencyContainer } from 'tsyringe';
import { InputError } from './algebra/errors.js';
import { defaultsPlugin } from './defaults/index.js';
import { SOLUTION_OPTIONS } from './engine/operators/solutions.js';
import { operatorOfMatrix } from './engine/operators/sparse-operator.js';
import { operatorsPlugin } from './engine/representations/index.js';
import type { Problem } from './framework/interfaces.js';
import { Options } from './framework/options/options.js';
import { describeUnused, type UnusedOption } from './framework/options/unused.js';
import type { Plugin } from './framework/plugins/plugin.js';
import { type Catalogue, Registry } from './framework/plugins/registry.js';
import { REPRESENTATIONS, Representations } from './framework/plugins/representations.js';
import { resolve, TOKENS } from './framework/plugins/tokens.js';
import { parseOptions } from './input/documents/options-file.js';
import { findStructure } from './input/recognition/find-structure.js';
import { corePlugin } from './methods/core-plugin.js';
import { STOPPING_OPTIONS } from './methods/krylov/stopping.js';
import { HIERARCHY_OPTIONS } from './methods/multigrid/plan.js';
import { preconditionersPlugin } from './methods/preconditioners-plugin.js';
import { createContainer } from './methods/solver/container.js';
import { declareLevels, declareSolver } from './methods/solver/declarations.js';
import { Registrations } from './methods/solver/registrations.js';
import { VECTOR_OPTIONS } from './methods/solver/solve-files.js';
import { Solver, type Surroundings } from './methods/solver/solver.js';
import { Viewers } from './methods/solver/viewers.js';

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
    options.within('pc_mg_').read(HIERARCHY_OPTIONS);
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
