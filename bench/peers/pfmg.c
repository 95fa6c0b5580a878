/* Times hypre's structured PCG with PFMG on the five-point Laplacian.
 * Arguments: n, a file of n*n doubles, and PFMG's RAP type, relaxation type and whether it skips relaxations. */
#include <HYPRE_struct_ls.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

static HYPRE_StructVector vector(HYPRE_StructGrid grid, int *low, int *high, double *values) {
  HYPRE_StructVector v;
  HYPRE_StructVectorCreate(MPI_COMM_WORLD, grid, &v);
  HYPRE_StructVectorInitialize(v);
  HYPRE_StructVectorSetBoxValues(v, low, high, values);
  HYPRE_StructVectorAssemble(v);
  return v;
}

int main(int argc, char **argv) {
  int rank, ranks;
  MPI_Init(&argc, &argv);
  HYPRE_Init();
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  int n = atoi(argv[1]);
  int low[2] = {0, n * rank / ranks}, high[2] = {n - 1, n * (rank + 1) / ranks - 1};
  size_t count = (size_t)n * (high[1] - low[1] + 1);

  HYPRE_StructGrid grid;
  HYPRE_StructGridCreate(MPI_COMM_WORLD, 2, &grid);
  HYPRE_StructGridSetExtents(grid, low, high);
  HYPRE_StructGridAssemble(grid);
  HYPRE_StructStencil stencil;
  int offsets[3][2] = {{0, 0}, {-1, 0}, {0, -1}}, entries[3] = {0, 1, 2};
  HYPRE_StructStencilCreate(2, 3, &stencil);
  for (int k = 0; k < 3; k++) HYPRE_StructStencilSetElement(stencil, k, offsets[k]);

  /* Symmetric storage halves the memory that hypre reads. */
  HYPRE_StructMatrix a;
  double *values = malloc(3 * count * sizeof(double)), *rhs = malloc(count * sizeof(double));
  double *zeros = calloc(count, sizeof(double));
  for (size_t i = 0; i < count; i++) {
    values[3 * i] = 4;
    values[3 * i + 1] = i % n == 0 ? 0 : -1;
    values[3 * i + 2] = low[1] + i / n == 0 ? 0 : -1;
  }
  HYPRE_StructMatrixCreate(MPI_COMM_WORLD, grid, stencil, &a);
  HYPRE_StructMatrixSetSymmetric(a, 1);
  HYPRE_StructMatrixInitialize(a);
  HYPRE_StructMatrixSetBoxValues(a, low, high, 3, entries, values);
  HYPRE_StructMatrixAssemble(a);
  FILE *file = fopen(argv[2], "rb");
  if (!file || fseek(file, (long)low[1] * n * sizeof(double), SEEK_SET) || fread(rhs, sizeof(double), count, file) != count) return 1;
  HYPRE_StructVector b = vector(grid, low, high, rhs);

  int setting[3] = {atoi(argv[3]), atoi(argv[4]), atoi(argv[5])}, iterations;
  double residual;
  HYPRE_StructVector x = vector(grid, low, high, zeros);
  HYPRE_StructSolver cg, pfmg;
  MPI_Barrier(MPI_COMM_WORLD);
  double start = MPI_Wtime();
  HYPRE_StructPCGCreate(MPI_COMM_WORLD, &cg);
  HYPRE_StructPCGSetTol(cg, 1e-8);
  HYPRE_StructPCGSetTwoNorm(cg, 1);
  HYPRE_StructPCGSetMaxIter(cg, 200);
  HYPRE_StructPFMGCreate(MPI_COMM_WORLD, &pfmg);
  HYPRE_StructPFMGSetMaxIter(pfmg, 1);
  HYPRE_StructPFMGSetTol(pfmg, 0);
  HYPRE_StructPFMGSetZeroGuess(pfmg);
  HYPRE_StructPFMGSetRAPType(pfmg, setting[0]);
  HYPRE_StructPFMGSetRelaxType(pfmg, setting[1]);
  HYPRE_StructPFMGSetSkipRelax(pfmg, setting[2]);
  HYPRE_StructPCGSetPrecond(cg, HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup, pfmg);
  HYPRE_StructPCGSetup(cg, a, b, x);
  HYPRE_StructPCGSolve(cg, a, b, x);
  MPI_Barrier(MPI_COMM_WORLD);
  double seconds = MPI_Wtime() - start;
  HYPRE_StructPCGGetNumIterations(cg, &iterations);
  HYPRE_StructPCGGetFinalRelativeResidualNorm(cg, &residual);
  if (rank == 0) {
    printf("{\"seconds\": %g, \"iterations\": %d, \"residual\": %g}\n", seconds, iterations, residual);
  }
  HYPRE_StructPCGDestroy(cg);
  HYPRE_StructPFMGDestroy(pfmg);
  HYPRE_StructVectorDestroy(x);
  HYPRE_Finalize();
  MPI_Finalize();
  return 0;
}
