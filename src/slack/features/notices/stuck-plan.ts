import type { Scope } from '../../../actions/scope.js';
import { formatRange } from '../../../rota/calendar/format.js';
import { buttonRow, paragraph } from '../../blocks/layout.js';
import { bold } from '../../blocks/text.js';
import { type MessageOf, type Rendered, rendered } from '../../outbox/rendered.js';
import { commandButton } from '../../routing/buttons.js';

export function stuckPlanNotice({ rota }: Scope, { start, end, stage, code }: MessageOf<'plan-stuck'>): Rendered {
  const [trouble, outlook] = {
    unplanned: ['is over an hour late.', `I have not been able to make it (${code}). I keep trying.`],
    unposted: ['is over an hour late.', `It is made, but I have not been able to post it (${code}). I keep trying.`],
    refused: ['could not be posted.', `Slack refused it (${code}). The plan stands, and reminders go out as usual.`],
    'out-of-date': ['is out of date in the channel.', `Slack would not let me edit the post (${code}).`],
  }[stage];
  const summary = `The plan for #${rota.channelName}, ${formatRange({ start, end })}, ${trouble}`;
  return rendered(
    summary,
    paragraph(bold(summary), outlook, 'Whoever runs Fair Chores can find out more from its log.'),
    stage !== 'unplanned' &&
      buttonRow(
        commandButton('See the plan', rota, 'week', start),
        stage !== 'unposted' && commandButton('Try again', rota, 'run', start),
      ),
  );
}
