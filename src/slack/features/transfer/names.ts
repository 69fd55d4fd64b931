import type { Scope } from '../../../actions/scope.js';
import { groupBy } from '../../../rota/lists.js';
import type { Member } from '../../../rota/member.js';
import { nameKey } from '../../../rota/text/names.js';
import { membersOf } from '../../../store/members.js';

export interface NamesInLists {
  /** Everyone who is or was in the channel. */
  byId: Map<number | null, string>;
  inChannel: Map<string, Member>;
}

/** What lists call people. Those who share a name are told apart by their Slack ids. */
export function namesInLists({ db, rota }: Scope): NamesInLists {
  const all = membersOf(db, rota.id);
  const present = all.filter(({ inChannel }) => inChannel);
  const namesakes = groupBy(present, ({ name }) => nameKey(name));
  const nameOf = ({ name, inChannel, slackId }: Member): string =>
    inChannel && namesakes.get(nameKey(name))?.length !== 1 ? `${name} (${slackId})` : name || '(forgotten)';
  return {
    byId: new Map(all.map((member) => [member.id, nameOf(member)])),
    inChannel: new Map(present.map((member) => [nameOf(member), member])),
  };
}
