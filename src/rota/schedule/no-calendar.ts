// Limits that people put on a schedule, and that we have no dates for.
import { Ambiguity, type Reading } from '../ambiguity.js';
import { monthName } from '../calendar/format.js';
import { monthFrom } from '../calendar/words.js';

const TERM = '(?:the )?(?:school )?(?:term|semester|school year|academic year)';
const BREAK =
  '(?:the )?(?:(?:bank|public|school|federal|national|summer) )?(?:holidays|vacations?|breaks|half[- ]term|easter)';

/** "in term time", "on school days", "except bank holidays", "until Easter" */
export const BY_TERMS_OR_HOLIDAYS = `(?:only )?(?:${[
  '(?:(?:in|during) )?term[- ]?time',
  `(?:in|during|throughout) ${TERM}s?`,
  '(?:on |every )?school ?(?:day|night)s?',
  `(?:(?:but )?(?:except|not|never)|excluding|apart from|other than|skip(?:ping)?|outside|until|till|during)(?: on| in| for| during| over)? ${BREAK}`,
].join('|')})\\b(?: only)?`;

const LIMIT = new RegExp(`[ ,(]*\\b${BY_TERMS_OR_HOLIDAYS}\\)?`);
const SEASON_LEFT_OUT =
  /\b((?:except|not|never|excluding|apart from|other than)(?: in| during| over| for)?) (?:the )?(spring|summer|autumn|fall|winter)(?: months|time)?\b(?! (?:holiday|vacation|break))/;

/** The months of each season, north of the equator and then south. */
export const SEASONS: Record<string, [string, string]> = {
  spring: ['mar apr may', 'sep oct nov'],
  summer: ['jun jul aug', 'dec jan feb'],
  autumn: ['sep oct nov', 'mar apr may'],
  fall: ['sep oct nov', 'mar apr may'],
  winter: ['dec jan feb', 'jun jul aug'],
};

/** The question that a plain phrase raises if it is a schedule with such a limit, or the limit alone. */
export function askForDates(phrase: string, isSchedule: (phrase: string) => boolean): Ambiguity | undefined {
  const [, , season = ''] = SEASON_LEFT_OUT.exec(phrase) ?? [];
  const months = SEASONS[season]?.map((names) => names.split(' ').map((name) => monthName(monthFrom(name) ?? 1)));
  if (months) {
    const readings = months.map(([first, , last]) => ({
      label: `${first} to ${last}`,
      phrase: phrase.replace(SEASON_LEFT_OUT, `$1 ${first} to ${last}`),
    }));
    return readings.every(({ phrase }) => isSchedule(phrase))
      ? new Ambiguity(`Which months are ${season}?`, readings)
      : undefined;
  }
  if (!LIMIT.test(phrase)) return undefined;
  const without = phrase.replace(LIMIT, '').replace(/^[ ,]+/, '');
  if (without !== '' && !isSchedule(without)) return undefined;
  const readings = (without === '' ? ['every weekday', 'once a week'] : [without]).map(
    (often): Reading => ({ label: often, phrase: often }),
  );
  return new Ambiguity(
    'I have no list of holidays or terms, but nothing is planned on days booked with “/chores closed”.',
    readings,
  );
}
