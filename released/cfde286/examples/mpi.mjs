// mpiexec -n 2 node mpi.mjs
import { connectMpi, createProblem, createSolver } from 'symgrid';

const mpi = connectMpi();
const { operator } = createProblem({ problem_dim: 3, problem_n: 24 });
const solver = createSolver({}, { communicator: mpi }).setOperator(operator);

// Each rank makes only its own part of b, and gets back the same part of x.
const { first, end } = solver.part();
const b = Float64Array.from({ length: end - first }, (_, i) => Math.cos(first + i));
const { x, iterations } = solver.solve(b);

const squares = Float64Array.of(x.reduce((total, value) => total + value * value, 0));
mpi.sum(squares);
if (mpi.rank === 0) console.log(`${iterations} iterations, ‖x‖ = ${Math.sqrt(squares[0]).toFixed(6)}`);
