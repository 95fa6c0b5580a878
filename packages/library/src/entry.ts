// What users run in Node: index.ts, which has the types, with a wrong argument told by an InputError. A browser's bundle
// does without, to stay small.
import { guarded, guardMethods } from './arguments.js';
import * as plain from './index.js';
import { guardLevels } from './level-arguments.js';

export * from './index.js';
export const analyze = guarded(plain.analyze, 'analyze(options?, settings?)');
export const checkTheorems = guarded(plain.checkTheorems, 'checkTheorems(options?, settings?)');
export const circulant = guarded(plain.circulant, 'circulant(f, n)');
export const conditioningAt = guarded(plain.conditioningAt, 'conditioningAt(f, theta, number?)');
export const connectMpi = guarded(plain.connectMpi, 'connectMpi(path?)');
export const createProblem = guarded(plain.createProblem, 'createProblem(options?, settings?)');
export const createSolver = guarded(plain.createSolver, 'createSolver(options?, settings?)');
export const denseToeplitz = guarded(plain.denseToeplitz, 'denseToeplitz(source, settings?)');
export const elementOperator = guarded(plain.elementOperator, 'elementOperator(grid, elements)');
export const findStructure = guarded(plain.findStructure, 'findStructure(operator, settings?)');
export const hermitianEigen = guarded(plain.hermitianEigen, 'hermitianEigen(matrix)');
export const parseFormula = guarded(plain.parseFormula, 'parseFormula(text)');
export const perDirection = guarded(plain.perDirection, 'perDirection(list, count, text)');
export const rateTransfer = guarded(plain.rateTransfer, 'rateTransfer(f, transfer, number?)');
export const readCoordinates = guarded(plain.readCoordinates, 'readCoordinates(file, shape)');
export const readVector = guarded(plain.readVector, 'readVector(file, shape, part?)');
export const readVectors = guarded(plain.readVectors, 'readVectors(file, shape)');
export const register = guarded(plain.register, 'register(container, token, settings)');
export const resolve = guarded(plain.resolve, 'resolve(container, token)');
export const solve = guarded(plain.solve, 'solve(operator, b, options?, settings?)');
export const sparseOperator = guarded(plain.sparseOperator, 'sparseOperator(rows, settings?)');
export const stencilOperator = guarded(plain.stencilOperator, 'stencilOperator(f, grid, settings?)');
export const sweep = guarded(plain.sweep, 'sweep(settings, settings?)');
export const toeplitz = guarded(plain.toeplitz, 'toeplitz(f, n)');
export const tune = guarded(plain.tune, 'tune(settings, settings?)');
export const writeDistributedVector = guarded(
  plain.writeDistributedVector,
  'writeDistributedVector(path, result, shape, communicator)',
);
export const writeMatrix = guarded(plain.writeMatrix, 'writeMatrix(path, operator)');
export const writeSymbol = guarded(plain.writeSymbol, 'writeSymbol(path, f)');
export const writeVector = guarded(plain.writeVector, 'writeVector(path, values)');
export const zeroAt = guarded(plain.zeroAt, 'zeroAt(f, theta, number?)');
export const zerosOf = guarded(plain.zerosOf, 'zerosOf(f)');

guardLevels();

// The methods that are called for each entry, `at` and `visitRow`, are not wrapped.
guardMethods(
  plain.BlockSymbol,
  `constant(block, count) scalar(list, number?) coefficient(offset) evaluate(theta, indices?) section(count) plus(f)
  scale(scalar) times(factor) tensor(f) modulate(theta) galerkin(p, list?) coarsened(p, list, p?)`,
);
guardMethods(
  plain.Matrix,
  `build(count, count, callback) from(block) identity(count) plus(matrix, scalar?) minus(matrix) scale(scalar)
  times(matrix) kron(matrix) pick(indices, indices) solve(matrix)`,
);
guardMethods(
  plain.ScaledSymbol,
  'of(f) eigenvalues(theta) least(theta) leastAmong(points, count) samplesAround(theta)',
);
guardMethods(
  plain.SparseMatrix,
  `build(count, count, callback, count?) arraysFor(count, count) apply(x, y) times(sparse)
  fromRows(count, rowStarts, columnIndices, values)`,
);
guardMethods(
  plain.Solver,
  `setOptions(options) setProblem(problem) setOperator(operator, operator?) solve(b?, settings?)
  solveAsync(b?, settings?) on(event, callback) once(event, callback) addListener(event, callback) setUp() part() view()`,
);
