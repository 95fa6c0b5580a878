/** The mean factor of an iteration, over the second half of them. */
export function measuredRate(history: readonly number[]): number | null {
  const last = history.length - 1;
  const first = last >> 1;
  const rate = (history[last] / history[first]) ** (1 / (last - first));
  return Number.isFinite(rate) ? rate : null;
}
