export type { Assignment, Bottleneck, Turn, WeekChore, WeekMember, WeekPlan, WeekProblem } from './week/types.js';
