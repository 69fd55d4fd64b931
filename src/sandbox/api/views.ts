import { z } from 'zod';
import { homeView, messageBlocks, modalView } from '../block-kit/blocks.js';
import { problemsIn } from '../block-kit/validate.js';
import type { Slack } from '../slack.js';
import { refuse, SlackError } from '../slack-error.js';
import type { OpenView } from '../views.js';
import { type Args, HUNDREDS, json, type Method, required, TIER_4 } from './method.js';
import { viewObject } from './objects.js';

function viewMethod(show: (view: unknown, args: Args, slack: Slack) => OpenView): Method {
  return {
    perMinute: TIER_4,
    run: (args, slack) => ({ view: viewObject(show(json(required(args, 'view')), args, slack), slack) }),
  };
}

const VALIDATED = {
  blocks: messageBlocks,
  message: z.object({ blocks: messageBlocks.optional() }),
  view: z.discriminatedUnion('type', [modalView, homeView]),
};

export const viewMethods: Record<string, Method> = {
  'views.open': viewMethod((view, args, { views, triggers }) =>
    views.show(triggers.spend(required(args, 'trigger_id')), view, []),
  ),

  'views.push': viewMethod((view, args, { views, triggers }) => {
    const userId = triggers.spend(required(args, 'trigger_id'));
    const below = views.stack(userId);
    return below.length > 0 ? views.show(userId, view, below) : refuse('not_found');
  }),

  'views.update': viewMethod((view, args, { views }) => {
    const open = args.external_id ? views.findByExternalId(args.external_id) : views.find(required(args, 'view_id'));
    return views.updateByCall(open ?? refuse('not_found'), view, args.hash);
  }),

  'views.publish': viewMethod((view, args, { views, workspace, installation }) => {
    if (!installation.manifest.features.app_home.home_tab_enabled) refuse('not_enabled');
    const user = workspace.users.get(required(args, 'user_id')) ?? refuse('user_not_found');
    return views.publish(user.id, view, args.hash);
  }),

  'blocks.validate': {
    perMinute: HUNDREDS,
    token: 'none',
    run(args) {
      const [given, ...others] = Object.entries(VALIDATED).filter(([name]) => args[name] !== undefined);
      if (!given || others.length > 0) refuse('invalid_arguments', '[ERROR] give one of blocks, view and message');
      const [name, schema] = given;
      const { error } = schema.safeParse(json(args[name]));
      if (error) throw new SlackError(`invalid_${name}`, [], { errors: problemsIn(error) });
      return {};
    },
  },
};
