import type { Person, SeenMessage, SeenView } from '../../sandbox/index.js';
import type { ButtonId } from '../../slack/routing/buttons.js';

type Surface = SeenMessage | SeenView;
type Button = Surface['buttons'][number];

/** The first button with this id whose value holds these fields. */
function findButton(surface: Surface | undefined, id: ButtonId, fields: object = {}): Button | undefined {
  return surface?.buttons.find(
    ({ action_id, value = '{}' }) =>
      action_id?.split('#')[0] === id && Object.entries(fields).every(([name, is]) => JSON.parse(value)[name] === is),
  );
}

/** Someone in the script. They go by the ids of buttons and fields, so that any label can be reworded. */
export class ScriptedUser {
  /** What their last step brought up. */
  private screen: Surface | undefined;

  constructor(
    readonly person: Person,
    readonly channel: string,
  ) {}

  in(channel: string): ScriptedUser {
    return new ScriptedUser(this.person, channel);
  }

  /** Types each command in turn, after `/chores`. */
  async type(...commands: string[]): Promise<void> {
    for (const command of commands) {
      await this.closeModals();
      this.see(await this.person.command(this.channel, `/chores ${command}`));
    }
  }

  async openHome(): Promise<void> {
    await this.closeModals();
    this.screen = await this.person.openHome();
  }

  /** Turns to the newest post or direct message that has this button, and says whether there is one. */
  async turnTo(id: ButtonId): Promise<boolean> {
    await this.closeModals();
    const posts = this.person.messages(this.channel).filter(({ ephemeral }) => !ephemeral);
    this.screen = [...posts, ...this.person.dms()].findLast((message) => findButton(message, id));
    return this.screen !== undefined;
  }

  /** Opens the seats in a command's answer one by one, until one has this button. */
  async findSeat(command: string, id: ButtonId, fields?: object): Promise<void> {
    await this.type(command);
    const list = this.screen;
    for (const { value = '' } of list?.buttons.filter(({ action_id }) => action_id?.startsWith('seat')) ?? []) {
      await this.type(command);
      await this.press('seat', JSON.parse(value));
      if (findButton(this.screen, id, fields)) return;
    }
  }

  async press(id: ButtonId, fields?: object): Promise<void> {
    const button = findButton(this.screen, id, fields);
    if (!this.screen || !button) throw new Error(`The script found no ${id} button on: ${this.screen?.text}`);
    const { action_id, block_id, value } = button;
    this.see(await this.person.clickRaw(this.screen, { action_id, block_id, value }));
  }

  /** Submits the open form as it stands, but for these answers, by block id. */
  async submit(answers: Record<string, string | string[]> = {}): Promise<void> {
    await this.person.reveal(Object.keys(answers));
    const errors = await this.person.submitRaw(this.form(), { answers });
    if (Object.keys(errors).length > 0) throw new Error(`The script's form was refused: ${JSON.stringify(errors)}`);
    this.see(undefined);
  }

  async upload(name: string, content: string): Promise<void> {
    const field = Object.values(this.form().fields).find(({ type }) => type === 'file_input');
    this.person.fill({ [field?.label ?? '']: { name, content } });
    await this.submit();
  }

  private form(): SeenView {
    const modal = this.person.modal();
    if (!modal?.submit) throw new Error(`The script found no form on: ${this.screen?.text}`);
    return modal;
  }

  private see(reply: SeenMessage | undefined): void {
    this.screen = this.person.modal() ?? reply;
  }

  private async closeModals(): Promise<void> {
    while (this.person.modal()) await this.person.close();
  }
}
