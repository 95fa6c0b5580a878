// What one core can do at best: `limits N` prints its GFLOP/s in fused multiply-adds of doubles, and its GB/s in y += a x
// for vectors of N doubles. Compile with -O3 -march=native -ffp-contract=fast.
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>

#ifdef __AVX512F__
typedef double Lanes __attribute__((vector_size(64)));
#else
typedef double Lanes __attribute__((vector_size(32)));
#endif
enum { SUMS = 12, TURNS = 20000000, RUNS = 21, HUGE_PAGE = 1 << 21 };

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

static double gigaflops(double a) {
  Lanes sums[SUMS], total = {0};
  for (int k = 0; k < SUMS; k++) sums[k] = total + (double)k;
  double start = now();
  for (long turn = 0; turn < TURNS; turn++)
    for (int k = 0; k < SUMS; k++) sums[k] = sums[k] * a + a;
  for (int k = 0; k < SUMS; k++) total += sums[k];
  volatile Lanes kept = total;
  (void)kept;
  return 2e-9 * TURNS * SUMS * (sizeof(Lanes) / 8) / (now() - start);
}

static double gigabytes(long count, double a) {
  Lanes *x = aligned_alloc(HUGE_PAGE, (16 * count / HUGE_PAGE + 1) * HUGE_PAGE);
  madvise(x, 16 * count, MADV_HUGEPAGE);
  long n = 8 * count / sizeof(Lanes);
  Lanes *y = x + n;
  for (long i = 0; i < 2 * n; i++) x[i] = (Lanes){0} + 1.0;
  double best = 0;
  for (int run = 0; run < RUNS; run++) {
    double start = now();
    for (long i = 0; i < n; i++) y[i] += a * x[i];
    __asm__ volatile("" : : "r"(y) : "memory");
    double rate = 24e-9 * count / (now() - start);
    if (rate > best) best = rate;
  }
  return best;
}

int main(int argc, char **argv) {
  printf("{\"gigaflops\": %f, \"gigabytes\": %f}\n", gigaflops(1.0 / argc), gigabytes(atol(argv[1]), 1.0 / argc));
}
