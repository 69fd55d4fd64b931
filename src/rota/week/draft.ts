// Which of a week's seats the planner is to fill, and who owes a share of it.
import { datesIn, type IsoDate } from '../calendar/dates.js';
import { checkCount } from '../limits.js';
import { groupBy } from '../lists.js';
import type { Plan, PlannedSeat } from '../planning/plan.js';
import type { Snapshot } from '../planning/snapshot.js';
import { takeSnapshot, type WeekState } from '../planning/take-snapshot.js';
import { type AgreedSeat, agreedSeats } from './agreed.js';
import { presence } from './availability.js';
import { placesIn, workingDays } from './places.js';
import { datedTurn, isAhead, type Seat, type SeatSpec } from './seat.js';
import { type Attendance, daysLeft } from './week.js';

export interface Draft<Open extends SeatSpec = SeatSpec> {
  /** In the order of the snapshot's open seats. */
  open: Open[];
  snapshot: Snapshot;
}

export interface WeekDraft extends Draft {
  state: WeekState;
  /** The working days that the plan covers. */
  days: IsoDate[];
  attendance: Attendance[];
  /** The seats of an earlier plan that this one may give to someone else. */
  released: Seat[];
  /** The seats that go to whoever an imported rota names, and so are not open. */
  agreed: AgreedSeat[];
}

/** A whole week, from a day on. If it is planned already, what is finished or past stays, as does what people agreed. */
export function draftWeek(state: WeekState, firstDay: IsoDate): WeekDraft {
  const { today, range, settings, absences, planned, people } = state;
  // A pause does not take back days that were planned before it.
  const [from = today] = [firstDay, ...(planned ? daysLeft(planned, today) : [])].sort();
  const calendar = { week: range, from, settings, absences };
  const due = placesIn(
    calendar,
    state.chores.filter(({ removed }) => !removed),
  );
  checkCount('members', people.length);
  checkCount('seats', due.length);

  const isReleased = (seat: Seat): boolean =>
    planned !== undefined && isAhead(today, seat, planned) && seat.origin !== 'taken';
  const [fixed, released] = [state.seats.filter((seat) => !isReleased(seat)), state.seats.filter(isReleased)];
  const open = lessFixed(due, fixed);

  const days = [...(planned?.days.filter((day) => day < today) ?? []), ...workingDays(calendar)];
  const before = new Map(state.attendance.map((row) => [row.memberId, row]));
  const attendance = people.map((member): Attendance => {
    // Someone who joined since the week was first planned owes nothing for the days before.
    const earlier = before.get(member.id);
    const tookPartOn = datesIn(range).filter(
      (day) => day >= today || (earlier && (earlier.tookPartOn?.includes(day) ?? true)),
    );
    return {
      memberId: member.id,
      weight: member.weight,
      tookPartOn,
      presence: presence(member, { ...range, days }, absences, tookPartOn),
    };
  });
  const task = { open, fixed, days: daysLeft({ ...range, days }, from), attendance };
  const draft = { state, days, attendance, released, agreed: [], open, snapshot: takeSnapshot(state, task) };
  if (state.agreed.length === 0) return draft;

  const filled = agreedSeats(state, open, draft.snapshot);
  const [agreed, left] = [[...filled.values()], open.filter((seat) => !filled.has(seat))];
  const held = agreed.map((seat) => ({ ...seat, status: 'open' as const, planId: Number.POSITIVE_INFINITY }));
  return {
    ...draft,
    agreed,
    open: left,
    snapshot: takeSnapshot(state, { ...task, open: left, fixed: [...fixed, ...held] }),
  };
}

/** Just these seats of a planned week. Whoever has joined since waits for the next plan. */
export function draftRepair<Open extends SeatSpec & { id?: number }>(state: WeekState, open: Open[]): Draft<Open> {
  const { seats, planned, today, attendance } = state;
  const moving = new Set(open.map(({ id }) => id));
  const fixed = seats.filter(({ id }) => !moving.has(id));
  const days = planned ? daysLeft(planned, today) : [];
  return { open, snapshot: takeSnapshot(state, { open, fixed, days, attendance }) };
}

/** The seats that are due and that no fixed one already fills. */
function lessFixed(due: SeatSpec[], fixed: SeatSpec[]): SeatSpec[] {
  const fixedByTurn = groupBy(fixed, datedTurn);
  return [...groupBy(due, datedTurn)].flatMap(([turn, seats]) => {
    const filled: SeatSpec[] = fixedByTurn.get(turn) ?? [];
    const free = seats.filter(({ slot }) => filled.every((seat) => seat.slot !== slot));
    return free.slice(0, Math.max(0, seats.length - filled.length));
  });
}

export type Holding = Pick<Seat, 'holderId' | 'plannedHolderId' | 'unwanted' | 'origin' | 'stayWeek'>;

/** Each open seat of a draft, with what the plan makes of it. */
export function holdingsOf<Open extends SeatSpec>({ open }: { open: Open[] }, plan: Plan): [Open, Holding][] {
  return plan.seats.flatMap((planned, at): [Open, Holding][] => (open[at] ? [[open[at], holdingOf(planned)]] : []));
}

/** Every seat that planning a week gives out, the agreed ones first. */
export function seatsPlanned(draft: WeekDraft, plan: Plan): (SeatSpec & Holding)[] {
  return [...draft.agreed, ...holdingsOf(draft, plan).map(([seat, holding]) => ({ ...seat, ...holding }))];
}

function holdingOf({ holder, unwanted, stay }: PlannedSeat): Holding {
  const holderId = holder === null ? null : Number(holder);
  return {
    holderId,
    plannedHolderId: stay ? Number(stay.holder) : holderId,
    // A seat that nobody could be given earns full points for whoever takes it.
    unwanted: holder === null || unwanted,
    origin: stay && stay.week > 1 && stay.holder === holder ? 'kept' : 'planned',
    stayWeek: stay?.week ?? 0,
  };
}
