import type { Scope } from '../../../actions/scope.js';
import { chores } from '../../../store/chores.js';
import { paragraph } from '../../blocks/layout.js';
import { type MessageOf, type Rendered, rendered } from '../../outbox/rendered.js';

const GROUP_REMEDIES = new Map([
  ['no_such_group', 'There is no user group with that handle. Create it in Slack, or correct the chore.'],
  ['plan_upgrade_required', 'User groups need a paid Slack plan.'],
  ['permission_denied', 'Slack lets apps change user groups only where everyone in the workspace may.'],
  ['missing_scope', 'The app needs the usergroups:read and usergroups:write scopes.'],
]);

export function groupRemedy(problem: string): string {
  return GROUP_REMEDIES.get(problem) ?? `Slack said: ${problem}.`;
}

export function userGroupNotice({ db }: Scope, { chore, problem }: MessageOf<'user-group-problem'>): Rendered {
  const { name, userGroup } = chores.get(db, chore);
  const summary = `I could not make the user group “${userGroup}” follow ${name}.`;
  return rendered(summary, paragraph(`${summary} ${groupRemedy(problem)} The rota carries on without it.`));
}
