import type { RespondFn } from '@slack/bolt';
import type { ModalView } from '@slack/types';
import type { WebClient } from '@slack/web-api';
import { paragraph } from '../blocks/layout.js';
import { notificationText, plain } from '../blocks/text.js';
import { type Answer, type Screen, screen } from './feature.js';

/** Where a command was typed or a button pressed, which decides how its answer can be shown. */
export interface Origin {
  triggerId: string;
  /** For a command, or a button on a message. */
  respond?: RespondFn;
  /** The button is on a private reply, which its answer replaces. */
  isOnReply?: boolean;
  /** The button is in this modal. */
  modalId?: string;
  /** It all began in App Home, which is to be redrawn afterwards. */
  isFromHome?: boolean;
}

export function modalOf(answer: Answer, isFromHome = false): ModalView {
  const isForm = 'submit' in answer;
  return {
    type: 'modal',
    title: plain(answer.title, 24),
    close: plain(isForm ? 'Cancel' : 'Close'),
    blocks: answer.blocks,
    private_metadata: JSON.stringify({ ...(isForm && answer.context), isFromHome }),
    ...(isForm && { callback_id: answer.id, submit: plain(answer.submit, 24) }),
  };
}

/** Shows answers to the one person who asked: as a private message where Slack gives us one, else in a modal. */
export class Reply {
  constructor(
    private readonly client: WebClient,
    private readonly origin: Origin,
  ) {}

  async show(answer: Answer): Promise<void> {
    const { respond, isOnReply = false } = this.origin;
    await (respond && !('submit' in answer) ? this.say(respond, answer, isOnReply) : this.showInModal(answer));
  }

  /** Adds to a screen that is already shown. */
  async showMore(shown: Screen, blocks: Screen['blocks']): Promise<void> {
    if (blocks.length === 0) return;
    const { respond } = this.origin;
    if (respond) await this.say(respond, { ...shown, blocks }, false);
    else await this.showInModal({ ...shown, blocks: [...shown.blocks, ...blocks] });
  }

  /** Leaves in place any message that was pressed. */
  async refuse(message: string): Promise<void> {
    const refusal = screen('Fair Chores', paragraph(message));
    const { respond } = this.origin;
    await (respond ? this.say(respond, { ...refusal, title: message }, false) : this.showInModal(refusal));
  }

  private async say(respond: RespondFn, { title, blocks }: Screen, replace: boolean): Promise<void> {
    // Without an explicit false, Slack would put a private reply in place of the weekly post.
    await respond({ response_type: 'ephemeral', replace_original: replace, text: notificationText(title), blocks });
  }

  private async showInModal(answer: Answer): Promise<void> {
    const { triggerId, modalId, isFromHome } = this.origin;
    const view = modalOf(answer, isFromHome);
    if (modalId) await this.client.views.update({ view_id: modalId, view });
    else this.origin.modalId = (await this.client.views.open({ trigger_id: triggerId, view })).view?.id;
  }
}
