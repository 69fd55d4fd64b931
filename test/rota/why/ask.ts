import { whyText } from '../../../src/rota/why/why-text.js';

export const NAMES = {
  choreName: (id) => id.toUpperCase(),
  groupName: (id) => id.toUpperCase(),
  dayName: (day) => day,
};

export const plannedSeats = (record, memberId) =>
  record.plan.assignments
    .filter(({ member }) => member === memberId)
    .map(({ chore, day, unwanted }) => ({ chore, day, unwanted, label: NAMES.choreName(chore), origin: 'planned' }));

export const ask = (record, memberId, rest = {}) =>
  whyText({
    record,
    memberId,
    seats: plannedSeats(record, memberId),
    aboutSelf: true,
    when: 'this week',
    ...NAMES,
    ...rest,
  });

export const lines = ({ opening, summary, details }) => [
  opening,
  ...[...summary, ...details].flatMap(({ heading, lines }) => [heading, ...lines]),
];

export const section = ({ summary, details }, name) =>
  [...summary, ...details].find(({ heading }) => heading === name)?.lines;
