import type { Slack } from '../slack.js';
import { refuse } from '../slack-error.js';
import { TEAM_ID, type UserGroup } from '../workspace.js';
import { type Args, isTrue, json, type Method, paginate, required, TIER_2, TIER_4 } from './method.js';
import { teamOf, userObject } from './objects.js';

function groupObject({ id, handle, users, enabled }: UserGroup, withUsers: boolean): object {
  const common = { id, team_id: TEAM_ID, name: handle, handle, user_count: users.length, date_delete: enabled ? 0 : 1 };
  return withUsers ? { ...common, users } : common;
}

function groupChange(change: (group: UserGroup, args: Args, slack: Slack) => void): Method {
  return {
    perMinute: TIER_2,
    scope: 'usergroups:write',
    run(args, slack) {
      const { groupRefusal, groups } = slack.workspace;
      if (groupRefusal) refuse(groupRefusal);
      const group = groups.get(required(args, 'usergroup')) ?? refuse('no_such_subteam');
      change(group, args, slack);
      return { usergroup: groupObject(group, true) };
    },
  };
}

export const userMethods: Record<string, Method> = {
  'users.info': {
    perMinute: TIER_4,
    scope: 'users:read',
    run: (args, { workspace }) => ({
      user: userObject(workspace.users.get(required(args, 'user')) ?? refuse('user_not_found'), workspace),
    }),
  },

  'users.list': {
    perMinute: TIER_2,
    scope: 'users:read',
    run(args, slack) {
      const ours = [...slack.workspace.users.values()].filter((user) => teamOf(user) === TEAM_ID);
      const { items, response_metadata } = paginate(ours, args, slack);
      return { members: items.map((user) => userObject(user, slack.workspace)), response_metadata };
    },
  },

  'usergroups.list': {
    perMinute: TIER_2,
    scope: 'usergroups:read',
    run(args, { workspace }) {
      if (workspace.groupRefusal === 'plan_upgrade_required') refuse(workspace.groupRefusal);
      const groups = [...workspace.groups.values()].filter((group) => group.enabled || isTrue(args.include_disabled));
      return { usergroups: groups.map((group) => groupObject(group, isTrue(args.include_users))) };
    },
  },

  'usergroups.enable': groupChange((group) => {
    group.enabled = true;
  }),

  'usergroups.disable': groupChange((group) => {
    group.enabled = false;
  }),

  'usergroups.users.update': groupChange((group, { users = '' }, { workspace }) => {
    const ids = (users.startsWith('[') ? String(json(users)) : users).split(',').filter(Boolean);
    if (ids.length === 0) refuse('no_users_provided');
    for (const id of ids) {
      const user = workspace.users.get(id);
      if (!user || user.bot || user.guest || teamOf(user) !== TEAM_ID || user.deactivated) refuse('invalid_users');
    }
    group.users = ids;
  }),
};
