// One core's peak rate in single precision with AVX2: twelve independent fused multiply-adds, all in registers.
#include <immintrin.h>
#include <stdio.h>
#include <time.h>

int main(void) {
  enum { CHAINS = 12, FLOPS_EACH = 16, STEPS = 200000000 };
  __m256 sums[CHAINS], factor = _mm256_set1_ps(0.999f), term = _mm256_set1_ps(0.001f);
  for (int i = 0; i < CHAINS; i++) sums[i] = _mm256_set1_ps(i + 2);
  clock_t start = clock();
  for (int step = 0; step < STEPS; step++) {
#pragma GCC unroll 12
    for (int i = 0; i < CHAINS; i++) sums[i] = _mm256_fmadd_ps(sums[i], factor, term);
  }
  double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  float used = 0;
  for (int i = 0; i < CHAINS; i++) used += sums[i][0];
  printf("peak: %.0f GFLOP/s\n", (double)STEPS * CHAINS * FLOPS_EACH / seconds / 1e9);
  return used <= 0;
}
