// Promises that take some memory to check. They are worked out here afresh, without the code that keeps them.

import assert from 'node:assert/strict';
import { addDays, datesIn, inRange, weekdayOf } from '../../src/rota/calendar/dates.js';
import { stances } from '../../src/rota/preferences.js';
import { describeSchedule } from '../../src/rota/schedule/describe.js';
import { turnsIn } from '../../src/rota/schedule/turns.js';
import { isAhead } from '../../src/rota/week/seat.js';
import { absences } from '../../src/store/absences.js';
import { chores, choresOf } from '../../src/store/chores.js';
import { memberBySlackId, members } from '../../src/store/members.js';
import { seats } from '../../src/store/seats.js';
import { swaps } from '../../src/store/swaps.js';
import { weekOn, weeks, weeksFrom } from '../../src/store/weeks.js';

export const isBooked = (db, memberId, day) =>
  absences.where(db, 'member_id IS ?', memberId).some((days) => inRange(day, days));

/** Nobody comes to hold what they can't do, unless they chose it after a warning. */
export class Consents {
  private readonly given = new Set();

  constructor(private readonly team) {}

  /** Remembers what someone overrules by pressing an “anyway” button. */
  note({ id, value }, slackId) {
    if (!value.despite?.length) return;
    const { db } = this.team;
    const member = memberBySlackId(db, 1, slackId);
    const seatId = id === 'answer-swap' ? swaps.get(db, value.swap).offeredSeatId : (value.wanted ?? value.seat);
    for (const rule of this.rulesAgainst(member, seats.get(db, seatId))) this.given.add(rule);
  }

  /** A posted seat stays put when preferences change, so this looks at those that have moved or are open again. */
  check(before, after) {
    const { db, today } = this.team.scope();
    after.forEach((seat, index) => {
      const old = before[index];
      const isNew = seat.holderId !== old?.holderId || old.status !== 'open';
      if (!isNew || seat.holderId === null || !isAhead(today, seat, weeks.get(db, seat.weekId))) return;
      for (const rule of this.rulesAgainst(members.get(db, seat.holderId), seat)) assert(this.given.has(rule), rule);

      const { apart } = chores.get(db, seat.choreId);
      const isRival = (other) =>
        ['weekId', 'date', 'holderId'].every((field) => other[field] === seat[field]) &&
        other.status === 'open' &&
        other.choreId !== seat.choreId &&
        chores.get(db, other.choreId).apart === apart;
      const isByCoverOrSwap = /taken|swapped/.test(
        db.prepare('SELECT kind FROM seat_events WHERE seat_id = ? ORDER BY id DESC').pluck().get(seat.id),
      );
      assert(!(apart && isByCoverOrSwap && after.some(isRival)), 'chores that are kept apart came together');
    });
  }

  private rulesAgainst({ id, preferences }, seat) {
    const { db } = this.team;
    const days = seat.date ? [seat.date] : weeks.get(db, seat.weekId).days;
    const isOut = (day) => isBooked(db, id, day) || preferences.neverIn.includes(weekdayOf(day));
    return [
      stances(preferences)(seat.choreId) === 'cannot' && `member ${id} can't do seat ${seat.id}`,
      days.every(isOut) && `member ${id} is out for seat ${seat.id}`,
    ].filter(Boolean);
  }
}

/** Every turn that is due has its seats, or there is a reason that people were told. */
export class DueTurns {
  /** By week: the rules that it was last planned under. */
  private readonly planned = new Map();

  constructor(private readonly team) {
    this.check('start', seats.where(team.db, 'true'));
  }

  check(step, all) {
    const { db, rota, today } = this.team.scope();
    const { workingDays } = rota.settings;
    const isPaused = (day) => rota.paused || day < (rota.resumesOn ?? day);
    const isOff = (day) => isBooked(db, null, day) || isPaused(day);
    const isWorked = (day) => day >= today && workingDays.includes(weekdayOf(day));
    const hasBegun = today >= weeks.get(db, 1).start;
    if (step === 'wait' && hasBegun && isWorked(today) && !isOff(today) && choresOf(db, 1).some(isDaily)) {
      assert(weekOn(db, 1, today), 'this week has no plan');
    }

    const isOpen = (day) => isWorked(day) && !isOff(day);
    const planned = weeksFrom(db, 1, today);
    // Also while there are no chores, or the next one would count as planned for.
    for (const week of planned) this.lastPlanOf(week, rota);
    for (const chore of choresOf(db, 1)) {
      const current = planned.filter((week) => this.isPlannedFor(week, chore, rota));
      const seated = all.filter(({ choreId, status }) => choreId === chore.id && status !== 'cancelled');
      const requireSeats = (when, isThen) =>
        assert(seated.filter(isThen).length >= chore.people, `${chore.name} has no seat for ${when}`);
      for (const week of chore.paused ? [] : current) {
        const due = turnsIn(chore.schedule, week, workingDays);
        // A turn that was settled under an earlier schedule stands for one of the new schedule's.
        const isStray = ({ weekId, date, movedFrom }) => weekId === week.id && !due.includes(movedFrom ?? date);
        let strays = new Set(seated.filter(isStray).map(({ date }) => date)).size;
        for (const day of due) {
          if (day === null) {
            if (strays === 0 && datesIn(week).some(isOpen))
              requireSeats(week.start, ({ weekId }) => weekId === week.id);
          } else if (isOpen(day)) {
            const isThen = ({ date, movedFrom }) => (movedFrom ?? date) === day;
            if (seated.some(isThen) || strays-- <= 0) requireSeats(day, isThen);
          } else if (isWorked(day) && !isPaused(day) && /month/i.test(describeSchedule(chore.schedule))) {
            const next = datesIn({ start: day, end: addDays(day, 30) }).find(isOpen);
            if (!current.some((each) => inRange(next, each))) continue;
            requireSeats(`${day}, which is closed`, ({ date }) => inRange(date, { start: day, end: next }));
          }
        }
      }
    }
  }

  /** The reply to a change of a chore or of the working days says that it applies from the next plan. */
  private isPlannedFor(week, chore, rota) {
    const { rules } = this.lastPlanOf(week, rota);
    if (rules.get(chore.id) !== rulesOf(chore, rota)) rules.delete(chore.id);
    return rules.has(chore.id);
  }

  private lastPlanOf(week, rota) {
    const { db } = this.team;
    const planId = db.prepare("SELECT max(id) FROM plans WHERE week_id = ? AND kind = 'plan'").pluck().get(week.id);
    if (this.planned.get(week.id)?.planId !== planId) {
      const rules = new Map(choresOf(db, 1).map((chore) => [chore.id, rulesOf(chore, rota)]));
      this.planned.set(week.id, { planId, rules });
    }
    return this.planned.get(week.id);
  }
}

const isDaily = ({ schedule, paused }) => schedule.kind === 'daily' && !paused;
const rulesOf = ({ schedule, people, paused }, { settings }) =>
  JSON.stringify([schedule, people, paused, settings.workingDays.toSorted()]);
