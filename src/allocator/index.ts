export { type Gain, leximinGain, malfareGain } from './paper/gains.js';
export { acceptedSetOracle, type CostOracle, capOracle, type NestedCaps, nestedCapsOracle } from './paper/oracles.js';
export { findBottlenecks } from './week/bottlenecks.js';
export { checkPlan } from './week/check-plan.js';
export { memberOracle } from './week/member-oracle.js';
export { parseWeekProblem } from './week/parse.js';
export { solveWeek } from './week/solve.js';
export { solveWeekAsync } from './week/solve-async.js';
export type { Assignment, Bottleneck, Turn, WeekChore, WeekMember, WeekPlan, WeekProblem } from './week/types.js';
