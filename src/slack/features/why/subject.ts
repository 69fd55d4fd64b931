import type { Actor } from '../../../actions/scope.js';
import type { Chore } from '../../../rota/chore.js';
import { InputError } from '../../../rota/input-error.js';
import type { Member } from '../../../rota/member.js';
import { matchName, nameKey } from '../../../rota/text/names.js';
import type { Week } from '../../../rota/week/week.js';
import { choresOf } from '../../../store/chores.js';
import { membersInChannel } from '../../../store/members.js';
import { personCalled, postedWeek, splitPerson } from '../../routing/arguments.js';
import { isChoreName, splitWhen } from '../../routing/when.js';

/** "did I get", "do I always have to do", "am I on", "me for". */
const FILLER =
  /^(?:(?:did|do|does|have|has|am|is|was) )?(?:(?:i|me) )?(?:(?:not|always|get|got|have|has|to|do|doing|given|on|for|the) )*/i;

/** Whom, which week and perhaps which chore a question such as "did I get Bins last week?" is about. */
export function subjectOf(actor: Actor, text: string): { person: Member; week: Week; chore?: Chore } {
  const { person: mentioned, rest: afterPerson } = splitPerson(actor, text);
  const asked = isChoreName(actor, afterPerson) ? afterPerson : afterPerson.replace(/ ?[?!]+$/, '');
  const { week: word, rest } = splitWhen(actor, asked);
  const about = { person: mentioned ?? actor.member, week: postedWeek(actor, word) };
  const name = isChoreName(actor, rest)
    ? rest
    : `${rest} `
        .replace(FILLER, '')
        .replace(/(^| )(again|this|that|so many|so much) $/i, '')
        .trim();
  if (name === '') return about;

  const { db, rota } = actor;
  const isPerson = !mentioned && membersInChannel(db, rota.id).some((member) => nameKey(member.name) === nameKey(name));
  if (isPerson && !isChoreName(actor, name)) return { ...about, person: personCalled(actor, name) };
  try {
    return { ...about, chore: matchName(name, choresOf(db, rota.id), (chore) => chore.name, 'chore') };
  } catch (noChore) {
    if (mentioned || !(noChore instanceof InputError)) throw noChore;
    try {
      return { ...about, person: personCalled(actor, name) };
    } catch {
      throw noChore;
    }
  }
}
