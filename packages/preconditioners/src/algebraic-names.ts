// PETSc's names for algebraic multigrid.
import type { DependencyContainer } from 'tsyringe';
import type { Preconditioner } from '@symgrid/core/interfaces';
import type { OptionDeclarations } from '@symgrid/core/options/declarations';
import type { Component } from '@symgrid/core/plugins/plugin';
import { SESSION } from '@symgrid/core/plugins/session';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '@symgrid/core/plugins/tokens';
import { multigrid } from '@symgrid/core/multigrid/multigrid';

const ACCEPTED = "accepted for PETSc's sake";

function named(name: string, types: readonly string[]): Component<Preconditioner> {
  const options: OptionDeclarations = { type: { type: 'choice', choices: types, help: ACCEPTED } };
  return {
    name,
    help: "mg with the projector algebraic, whatever the matrix's structure",
    options,
    byEntries: true,
    create: (_, parent) => ({
      setUp(level) {
        const container = parent.createChildContainer();
        const create = (scope: DependencyContainer): unknown =>
          resolve(scope, REGISTRY).create('projector', resolve(scope, OPTIONS), scope, 'algebraic');
        container.register<unknown>(TOKENS.projector, { useFactory: create });
        resolve(container, SESSION).warn(
          `-pc_type ${name} is symgrid's own algebraic multigrid here, which takes the options -pc_mg_… and -mg_levels_…`,
        );
        const values = resolve(container, OPTIONS).within('pc_mg_').read<OptionDeclarations>(multigrid.options!);
        return multigrid.create(values, container).setUp(level);
      },
    }),
  };
}

export const gamg = named('gamg', ['agg', 'classical']);
export const hypre = named('hypre', ['boomeramg']);
