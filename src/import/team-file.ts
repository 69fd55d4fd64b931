import { z } from 'zod';
import { parseProblemWith, weekChoreSchema, weekMemberSchema, weekProblemSchema } from '../allocator/index.js';
import { MOST_STAY_WEEKS } from '../rota/chore.js';
import { InputError } from '../rota/input-error.js';
import { leewaySchema } from '../rota/rota.js';
import type { Team } from '../rota/simulation/team.js';
import { quote } from '../rota/text/names.js';
import { readJsonFile } from './json-file.js';
import { checkProblemLimits } from './problem-limits.js';

const weekNumber = z.number().refine((week) => Number.isInteger(week) && week >= 1, 'must be a week’s number, from 1');

const teamSchema = weekProblemSchema.extend({
  credit: z
    .number()
    .refine((credit) => credit >= 0 && credit <= 1, 'must be from 0 to 1')
    .optional(),
  leeway: z
    .custom<Team['leeway']>(
      (leeway) => leewaySchema.safeParse(leeway).success,
      'must be a whole number from 1, or "none"',
    )
    .optional(),
  chores: z.array(
    weekChoreSchema.extend({
      // The ledger counts in thousandths, and would take anything less for no effort at all.
      effort: z
        .number()
        .refine((effort) => effort === 0 || effort >= 0.001, 'must be 0, or at least 0.001')
        .optional(),
      stay: z
        .number()
        .refine(
          (weeks) => Number.isInteger(weeks) && weeks >= 0 && weeks <= MOST_STAY_WEEKS,
          `must be a whole number of weeks, up to ${MOST_STAY_WEEKS}`,
        )
        .optional(),
      owner: z.string().optional(),
    }),
  ),
  members: z.array(
    weekMemberSchema.extend({ joins: weekNumber.optional(), awayWeeks: z.array(weekNumber).optional() }),
  ),
});

/** Reads a team in the format of docs/simulate.md. */
export function readTeamFile(path: string): Team {
  const file = parseTeam(readJsonFile(path));
  checkProblemLimits(file);
  const { mode = 'willing', malfare, leeway = 1, credit = 1, chores, members } = file;
  if (mode === 'even' && credit !== 1) throw new InputError('credit: is always 1 in "even" mode. Leave it out.');
  for (const [at, { owner }] of chores.entries()) {
    if (owner === undefined || members.some(({ id }) => id === owner)) continue;
    throw new InputError(`chores[${at}].owner: ${quote(owner)} is not a member.`);
  }
  // A week's file may give each member a share and a range. Over many weeks, history sets them.
  return {
    mode,
    malfare,
    leeway,
    credit,
    chores,
    members: members.map(({ share: _, range: __, weight = 1, ...rest }) => ({ ...rest, weight })),
  };
}

function parseTeam(value: unknown): z.infer<typeof teamSchema> {
  try {
    return parseProblemWith(teamSchema, value);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(error.message) : error;
  }
}
