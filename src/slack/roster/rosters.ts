import { type RosterNews, updateRoster } from '../../actions/people/roster.js';
import { scopeOf } from '../../actions/scope.js';
import type { Account } from '../../rota/member.js';
import type { Rota } from '../../rota/rota.js';
import { memberBySlackId } from '../../store/members.js';
import { rotas, rotasOf } from '../../store/rotas.js';
import { within } from '../api/waiting.js';
import type { Services } from '../services.js';
import { Directory, type SlackUser } from './directory.js';

/** A click must be answered within three seconds, so it waits no longer than this to hear who is in the channel. */
const CHECK_PATIENCE_MS = 1_000;
/** Clicks leave this many calls a minute to the checks before plans. */
const RESERVED_CALLS = 50;

/** Keeps each rota's members in line with its channel. Slack's events can be lost, so they are not relied on. */
export class Rosters {
  readonly directory: Directory;
  private readonly reading = new Map<number, { done: Promise<void>; overtaken: Set<string> }>();
  private readonly newChannels = new Map<string, Promise<Account[]>>();

  constructor(private readonly services: Services) {
    this.directory = new Directory(services.api);
  }

  /** Reads the whole channel and every account in it. */
  refresh(rota: Rota): Promise<void> {
    const under = this.reading.get(rota.id);
    if (under) return under.done;
    // News of one person that comes while the list is on its way is fresher than the list.
    const overtaken = new Set<string>();
    const done = this.peopleIn(rota.channelId)
      .then((people) => {
        if (rotas.get(this.services.db, rota.id).channelId !== rota.channelId) return;
        const present = people.filter(({ slackId }) => !overtaken.has(slackId));
        this.apply(rota, { present, isGone: (id) => !overtaken.has(id) });
        rotas.update(this.services.db, rota.id, { rosterAt: this.services.now() });
      })
      .finally(() => this.reading.delete(rota.id));
    this.reading.set(rota.id, { done, overtaken });
    return done;
  }

  isReading({ id }: Rota): boolean {
    return this.reading.has(id);
  }

  /** For a channel with no rota yet. Undefined if it takes too long: asking again picks up the same reading. */
  async peopleInNewChannel(channelId: string, patienceMs: number): Promise<Account[] | undefined> {
    const reading = this.newChannels.get(channelId) ?? this.peopleIn(channelId);
    this.newChannels.delete(channelId);
    const people = await within(patienceMs, reading);
    if (!people) this.newChannels.set(channelId, reading);
    return people;
  }

  /** Asks Slack whether someone is in the channel now. When Slack is slow or we are busy, what is stored stands. */
  async confirm(rota: Rota, slackId: string): Promise<void> {
    const { api, db, log } = this.services;
    const isKnown = memberBySlackId(db, rota.id, slackId)?.inChannel;
    if (api.pacer.room('conversations.members') <= (isKnown ? RESERVED_CALLS : 0)) return;
    const checking = this.directory
      .idsIn(rota.channelId)
      .then((ids) => this.note(rota, slackId, ids.includes(slackId)));
    await within(
      CHECK_PATIENCE_MS,
      checking.catch((err) => log.warn({ err, rota: rota.id }, 'could not check who is in the channel')),
    );
  }

  /** An event may be repeated or late, so one that undoes what we know of someone is checked first if it can be. */
  async heard(rota: Rota, slackId: string, hasJoined: boolean): Promise<void> {
    const isDoubtful = memberBySlackId(this.services.db, rota.id, slackId)?.inChannel === !hasJoined;
    const ids = isDoubtful ? await this.directory.idsIn(rota.channelId).catch(() => undefined) : undefined;
    await this.note(rota, slackId, ids?.includes(slackId) ?? hasJoined);
  }

  accountChanged(user: SlackUser): void {
    if (!user.id) return;
    const account = this.directory.accountOf(user);
    for (const rota of rotasOf(this.services.db, user.id)) this.applyOne(rota, user.id, account);
  }

  private async note(rota: Rota, slackId: string, isIn: boolean): Promise<void> {
    if (isIn === Boolean(memberBySlackId(this.services.db, rota.id, slackId)?.inChannel)) return;
    this.applyOne(rota, slackId, isIn ? (await this.directory.accounts([slackId]))[0] : undefined);
  }

  private applyOne(rota: Rota, slackId: string, account: Account | undefined): void {
    this.reading.get(rota.id)?.overtaken.add(slackId);
    this.apply(rota, { present: account ? [account] : [], isGone: (id) => id === slackId });
  }

  private apply({ id }: Rota, news: RosterNews): void {
    const { db, now } = this.services;
    updateRoster(scopeOf(db, now(), rotas.get(db, id)), news);
  }

  private async peopleIn(channelId: string): Promise<Account[]> {
    return this.directory.accounts(await this.directory.idsIn(channelId));
  }
}
