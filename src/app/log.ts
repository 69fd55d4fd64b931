import { type Logger as BoltLogger, LogLevel } from '@slack/bolt';
import { type DestinationStream, type Logger, pino } from 'pino';
import { failureOf } from '../slack/api/failure.js';

/** Tokens, and the addresses that stand in for one: a response URL, a socket's ticket. */
const SECRETS = /(xox[a-z]|xapp)-[\w-]+|(https?|wss?):\/\/[^\s"\\]+/g;

/** One JSON object a line. An error gives its message and stack but no other field, since those may hold a request. */
export function createLog(level: string, destination?: DestinationStream): Logger {
  const err = (error: Error & { code?: unknown }): object => ({
    message: error?.message,
    code: failureOf(error)?.code ?? error?.code,
    ...(!failureOf(error) && { stack: error?.stack }),
  });
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err },
      hooks: { streamWrite: (line) => line.replace(SECRETS, '[hidden]') },
    },
    destination,
  );
}

/** Slack's libraries print whole payloads at their debug level, preferences among them, so that level is dropped. */
export function boltLogger(log: Logger): BoltLogger {
  const writer =
    (level: 'debug' | 'warn' | 'error') =>
    (first: unknown): void =>
      log[level]({ from: 'slack-sdk' }, first instanceof Error ? first.message : String(first));
  const ignore = (): void => {};
  return {
    debug: ignore,
    info: writer('debug'),
    warn: writer('warn'),
    error: writer('error'),
    setLevel: ignore,
    setName: ignore,
    getLevel: () => LogLevel.INFO,
  };
}
