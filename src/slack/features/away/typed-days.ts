import type { Scope } from '../../../actions/scope.js';
import { Ambiguity } from '../../../rota/ambiguity.js';
import type { DateRange } from '../../../rota/calendar/dates.js';
import { parseDaysOff, readDaysOff, unbookable } from '../../../rota/calendar/days-off.js';
import { plainPhrase } from '../../../rota/calendar/written-date.js';
import { InputError } from '../../../rota/input-error.js';

const USE_INSTEAD = {
  away: {
    repeats: 'A booking does not repeat. For a day that is off every week, use “/chores prefs”.',
    endless: 'A booking needs a last day. To stop until further notice, use “/chores leave”, and “/chores join” later.',
  },
  closed: {
    repeats: 'Closed days do not repeat. For a day that is off every week, change the working days in “/chores setup”.',
    endless: 'Closed days need a last day. To stop until further notice, use “/chores pause”.',
  },
};

/** The days that someone typed. For days that no booking can hold, the error names the command to use instead. */
export function typedDays({ today, rota }: Scope, booking: keyof typeof USE_INSTEAD, text: string): DateRange[] {
  const why = unbookable(text);
  if (why) throw new InputError(USE_INSTEAD[booking][why]);
  return parseDaysOff(text, today, rota.settings.firstDay);
}

/** Whether the text is days and nothing else, even if it is not clear which. */
export function areDays({ today, rota }: Scope, text: string): boolean {
  try {
    return readDaysOff(plainPhrase(text, 'range of dates'), today, rota.settings.firstDay) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return error instanceof Ambiguity;
    throw error;
  }
}
