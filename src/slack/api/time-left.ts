/** What remains of a wait that began at `since`. A wait from the future means that the clock has gone back, and is over. */
export function timeLeft(since: number, lengthMs: number, now: number): number {
  return now < since ? 0 : Math.max(0, since + lengthMs - now);
}
