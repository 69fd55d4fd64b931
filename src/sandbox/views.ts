import { type Answers, initialAnswer } from './block-kit/answers.js';
import { type Block, homeView, inputsOf, type ModalView, modalView, type View } from './block-kit/blocks.js';
import { checkView } from './block-kit/validate.js';
import type { Journal } from './journal.js';
import { refuse } from './slack-error.js';
import type { Workspace } from './workspace.js';

export interface OpenView<T extends View = View> {
  id: string;
  hash: string;
  userId: string;
  view: T;
  answers: Answers;
  /** By `block_id`, from the last submission. */
  errors: Record<string, string>;
}

/** How long Slack may take to apply the view in an ack. */
const ACK_LAG_MS = 1000;

/** Slack makes up the ids that an app leaves out. */
function withIds(block: Block, newId: () => string): Block {
  const block_id = block.block_id ?? newId();
  if (block.type !== 'input') return { ...block, block_id };
  return { ...block, block_id, element: { ...block.element, action_id: block.element.action_id ?? newId() } };
}

/** Each person's App Home and stack of modals. */
export class Views {
  readonly #homes = new Map<string, OpenView>();
  readonly #stacks = new Map<string, OpenView<ModalView>[]>();
  readonly #owners = new Map<string, string>();
  /** Views from acks that may not have been applied yet, each with the hash that it replaces. */
  readonly #acked = new WeakMap<OpenView, { view: unknown; hash: string; until: number }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly journal: Journal,
  ) {}

  home(userId: string): OpenView | undefined {
    return this.#homes.get(userId);
  }

  stack(userId: string): OpenView<ModalView>[] {
    return this.#stacks.get(userId) ?? [];
  }

  find(viewId: string): OpenView | undefined {
    const userId = this.#owners.get(viewId) ?? '';
    return [...this.stack(userId), this.home(userId)].find((open) => open?.id === viewId);
  }

  findByExternalId(externalId: string): OpenView | undefined {
    return [...this.#stacks.values()].flat().find(({ view }) => view.external_id === externalId);
  }

  publish(userId: string, view: unknown, hash?: string): OpenView {
    const home = this.home(userId);
    if (home) return this.update(home, view, hash);
    const first = this.#create(userId, checkView(homeView, view));
    this.#homes.set(userId, first);
    return first;
  }

  /** Shows a modal on top of those in `below`, and closes any others. */
  show(userId: string, view: unknown, below: OpenView<ModalView>[]): OpenView {
    const checked = checkView(modalView, view);
    if (below.length >= 3) refuse('push_limit_reached');
    const open = this.#create(userId, checked);
    this.#stacks.set(userId, [...below, open]);
    return open;
  }

  update(open: OpenView, view: unknown, hash?: string): OpenView {
    const checked = checkView<View>(open.view.type === 'home' ? homeView : modalView, view);
    if (hash && hash !== open.hash) refuse('hash_conflict');
    this.#draw(open, checked);
    return open;
  }

  updateByAck(open: OpenView, view: unknown): void {
    this.#acked.set(open, { view, hash: open.hash, until: performance.now() + ACK_LAG_MS });
    this.update(open, view);
  }

  /** The first call after an ack wins the race with it, and so is overwritten. */
  updateByCall(open: OpenView, view: unknown, hash?: string): OpenView {
    const acked = this.#acked.get(open);
    this.#acked.delete(open);
    if (!acked || performance.now() > acked.until) return this.update(open, view, hash);
    const overwritten = { ...this.update(open, view, hash === acked.hash ? undefined : hash) };
    this.update(open, acked.view);
    return overwritten;
  }

  /** Someone has acted on a view, so its ack has been applied. */
  seen(open: OpenView): void {
    this.#acked.delete(this.find(open.id) ?? open);
  }

  close(open: OpenView): void {
    const others = this.stack(open.userId).filter((each) => each.id !== open.id);
    this.#stacks.set(open.userId, others);
  }

  clear(userId: string): void {
    this.#stacks.delete(userId);
  }

  #create<T extends View>(userId: string, view: T): OpenView<T> {
    const open = { id: this.workspace.newId('V'), hash: '', userId, view, answers: {}, errors: {} };
    this.#owners.set(open.id, userId);
    this.#draw(open, view);
    return open;
  }

  /** A field keeps what it holds for as long as both of its ids stay the same. */
  #draw(open: OpenView, view: View): void {
    this.journal.keep({ view });
    const actionIds = new Map(inputsOf(open.view.blocks).map((input) => [input.block_id, input.element.action_id]));
    const blocks = view.blocks.map((block) => withIds(block, () => this.workspace.newId('auto')));
    const answers = inputsOf(blocks).map(({ block_id = '', element }) => {
      const kept = actionIds.get(block_id) === element.action_id ? open.answers[block_id] : undefined;
      return [block_id, kept ?? initialAnswer(element)];
    });
    open.view = { ...view, blocks };
    open.answers = Object.fromEntries(answers);
    open.errors = {};
    open.hash = this.workspace.newId('hash');
  }
}
