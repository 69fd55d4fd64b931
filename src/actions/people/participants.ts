import { type Member, takesPart } from '../../rota/member.js';
import { membersInChannel } from '../../store/members.js';
import type { Scope } from '../scope.js';

export function participants({ db, rota }: Scope): Member[] {
  return membersInChannel(db, rota.id).filter((member) => takesPart(member, rota));
}
