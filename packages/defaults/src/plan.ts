// The default method: from an operator's traits and the user's options to the candidates, in the order in which they are tried.
import { type Candidate, hasOwnParts, type Situation, tunedPreconditioners } from '@symgrid/core/candidates';
import type { Traits } from '@symgrid/core/operators/representation';
import { directSolveWorth } from './cost.js';
import { designObstacle } from './large-blocks.js';
import { preconditionerFor } from './preconditioner.js';

/** These need nothing of an operator but its product and its symbol. */
const BY_PRODUCTS = ['circulant', 'tau', 'none'];

export function defaultPlan(situation: Situation): Candidate[] {
  const { options, registered, usual } = situation;
  const byFft = needsOnlyProducts(situation) ? situation.byFft() : undefined;
  const traits = byFft ?? situation.traits;
  const source = situation.source ?? traits;
  const isOpen = (option: string, part: string): boolean => !(option in options) && !registered.includes(part);
  const verdict = isOpen('pc_type', 'preconditioner')
    ? preconditionerFor(source, tunedPreconditioners(situation), options)
    : undefined;
  const preconditioner = verdict && (verdict.preconditioner ?? usual.preconditioner);
  const name = String(preconditioner ?? options.pc_type).toLowerCase();
  const isMultigrid = name === 'mg';
  const method =
    isOpen('ksp_type', 'method') &&
    (situation.outerMethodOf(preconditioner ?? options.pc_type) ??
      methodFor(traits, options, isMultigrid) ??
      usual.method);
  // Only a method that is the default in all its parts is replaced.
  const isFree = method && !hasOwnParts(situation);
  const form = byFft && 'fft';
  const first: Candidate = {
    options: { ...(method && { ksp_type: method }), ...(preconditioner && { pc_type: preconditioner }) },
    because: verdict?.because ?? 'the preconditioner was chosen',
    form,
    obstacle: isFree && !situation.source ? designObstacle(source, situation.symbol) : undefined,
  };
  const isAlone = isFree && !situation.source && situation.ranks === 1;

  const fallbacks: (Candidate | false | undefined | '')[] = [
    isAlone && traits.outline && method === 'cg' && minres(isMultigrid, form),
    isMultigrid && source.grid && source.relaxable && inDouble('pc_mg_precision'),
    name === 'fieldsplit' && inDouble('fieldsplit_pc_mg_precision'),
    traits.hermitian === undefined && method === 'cg' && gmres(Boolean(isFree && situation.source)),
    isAlone && traits.entries && direct(situation, traits),
    isAlone && isMultigrid && !traits.grid && SSOR,
  ];
  return [first, ...fallbacks.flatMap((candidate) => candidate || [])];
}

/** A wide stencil, or a full matrix that is Toeplitz, is solved by FFT, unless the user has asked for something that needs its entries. */
function needsOnlyProducts(situation: Situation): boolean {
  const { options, source, ranks, registered, customised } = situation;
  if (source || ranks > 1 || registered.length > 0 || customised) return false;
  return 'pc_type' in options
    ? BY_PRODUCTS.includes(String(options.pc_type).toLowerCase())
    : tunedPreconditioners(situation).every((name) => name === 'circulant');
}

/** Undefined where the usual method, CG, is right. */
function methodFor(traits: Traits, options: Situation['options'], isMultigrid: boolean): string | undefined {
  const restrictsOtherwise = Object.entries(options).some(
    ([name, value]) => /^(pc_)?mg_.*restriction$/.test(name) && String(value).toLowerCase() !== 'transpose',
  );
  if (traits.hermitian === false || restrictsOtherwise || (isMultigrid && traits.constraints)) return 'gmres';
  // The τ or circulant matrix of an indefinite symbol is made definite, unless it is the operator itself.
  if (traits.outline && traits.definite === false) return traits.outline.periodic ? 'gmres' : 'minres';
  return undefined;
}

function minres(isMultigrid: boolean, form: Candidate['form']): Candidate {
  return {
    options: { ksp_type: 'minres', ...(isMultigrid && { pc_type: 'circulant' }) },
    because: 'the matrix may prove indefinite',
    form,
    takesOver: ({ kind }) => kind === 'indefinite',
    warning: (failure) => `${failure}, so the solve goes on with MINRES`,
  };
}

function inDouble(option: string): Candidate {
  return {
    options: { [option]: 'double' },
    because: 'a cycle in single precision may break down',
    takesOver: ({ kind, singlePrecision }) => singlePrecision === true && kind !== 'slowness',
    warning: () => 'the cycle broke down in single precision, so the solve goes on in double',
  };
}

/** Without a preconditioner that was chosen for it, GMRES is no cure for a function that is Hermitian. */
function gmres(preconditioned: boolean): Candidate {
  return {
    options: { ksp_type: 'gmres' },
    because: `a function may prove ${preconditioned ? 'indefinite, or ' : ''}not Hermitian`,
    takesOver: ({ kind, unsymmetric = false }) =>
      unsymmetric || (preconditioned && (kind === 'indefinite' || kind === 'breakdown')),
  };
}

function direct(situation: Situation, traits: Traits): Candidate {
  return {
    options: { pc_type: 'lu' },
    because: 'it solves any system that is small enough',
    form: 'entries',
    takesOver: ({ remaining = Infinity }) => situation.directSolveFits(...directSolveWorth(remaining, traits)),
    warning: (failure) => `${failure}, so a direct solve is used instead`,
  };
}

const SSOR: Candidate = {
  options: { pc_type: 'sor' },
  because: 'it may get through where algebraic multigrid does not',
  form: 'entries',
  takesOver: ({ kind }) => kind !== 'slowness',
  warning: (failure) => `${failure}, so SSOR is used instead`,
};
