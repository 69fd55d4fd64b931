import type { Logger } from 'pino';
import type { Db } from '../store/database.js';
import type { SlackApi } from './api/slack-api.js';

/** What every part of the Slack side works with. */
export interface Services {
  db: Db;
  now: () => number;
  api: SlackApi;
  log: Logger;
}
