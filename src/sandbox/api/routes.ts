// Everything that the app can request: the Web API, response URLs, uploads and downloads.
import { z } from 'zod';
import { APP_ID, BOT_ID } from '../app/installation.js';
import { parseOrRefuse } from '../block-kit/validate.js';
import { type HttpRequest, jsonReply, type Reply, textReply } from '../http.js';
import type { Slack } from '../slack.js';
import { refuse, type SlackError } from '../slack-error.js';
import { BOT_USER_ID, ENTERPRISE_ID, TEAM_ID } from '../workspace.js';
import { chatMethods, respond } from './chat.js';
import { conversationMethods } from './conversations.js';
import type { Exchange } from './exchange.js';
import { download, fileMethods, receiveUpload, uploadedBytes } from './files.js';
import { type Args, HUNDREDS, json, type Method, needScope, TIER_3 } from './method.js';
import { userMethods } from './users.js';
import { viewMethods } from './views.js';

const METHODS = new Map<string, Method>(
  Object.entries<Method>({
    ...chatMethods,
    ...conversationMethods,
    ...fileMethods,
    ...userMethods,
    ...viewMethods,
    'auth.test': {
      perMinute: HUNDREDS,
      run: (_, { url, workspace }) => ({
        url: `${url}/`,
        team: 'Sandbox',
        team_id: TEAM_ID,
        ...(workspace.isOnGrid && { enterprise_id: ENTERPRISE_ID }),
        user: workspace.nameOf(BOT_USER_ID),
        user_id: BOT_USER_ID,
        bot_id: BOT_ID,
        app_id: APP_ID,
        is_enterprise_install: false,
      }),
    },
    'apps.connections.open': {
      perMinute: TIER_3,
      token: 'app',
      run: (_, { url, delivery }) => ({ url: url.replace('http', 'ws') + delivery.sockets.newPath() }),
    },
  }),
);

function jsonBody({ body }: HttpRequest): Record<string, unknown> {
  return parseOrRefuse(z.record(z.string(), z.unknown()), json(body.toString()), 'invalid_arguments');
}

function argsOf(request: HttpRequest): Args {
  const fields = request.headers['content-type']?.includes('json')
    ? Object.entries(jsonBody(request))
    : new URLSearchParams(request.body.toString());
  const asText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  return Object.fromEntries([...request.url.searchParams, ...fields].map(([name, value]) => [name, asText(value)]));
}

const bearerOf = ({ headers }: HttpRequest): string | undefined => headers.authorization?.replace(/^Bearer /, '');

function authorise(token: string | undefined, needs: Pick<Method, 'token' | 'scope'>, slack: Slack): void {
  const { botToken, appToken, revoked } = slack.installation;
  if (needs.token === 'none') return;
  if (!token) refuse('not_authed');
  if (token !== botToken && token !== appToken) refuse('invalid_auth');
  if (token !== (needs.token === 'app' ? appToken : botToken)) refuse('not_allowed_token_type');
  if (token === botToken && revoked) refuse('token_revoked');
  if (needs.scope) needScope(slack, needs.scope);
}

function webApiCall(name: string, request: HttpRequest, slack: Slack): Exchange {
  const method = METHODS.get(name);
  const args = argsOf(request);
  return {
    method: name,
    channel: args.channel ?? args.channel_id,
    perMinute: method?.perMinute,
    perform() {
      if (!method) refuse('unknown_method');
      authorise(bearerOf(request) ?? args.token, method, slack);
      const scopes = [...slack.installation.scopes].join(',');
      return jsonReply({ ok: true, ...method.run(args, slack) }, 200, { 'x-oauth-scopes': scopes });
    },
    explain: ({ code, details, fields }) =>
      jsonReply({ ok: false, error: code, ...fields, response_metadata: { messages: details } }),
  };
}

export async function exchangeFor(request: HttpRequest, slack: Slack): Promise<Exchange | undefined> {
  const [, route, id = ''] = request.url.pathname.split('/');
  const explain = ({ code }: SlackError): Reply => textReply(route === 'download' ? 403 : 404, code);
  switch (route) {
    case 'api':
      return webApiCall(id, request, slack);
    case 'respond': {
      const perform = (): Reply => {
        respond(slack.responseUrls.spend(id), jsonBody(request), slack);
        return jsonReply({ ok: true });
      };
      return { method: 'response_url', perform, explain };
    }
    case 'upload': {
      const content = await uploadedBytes(request);
      return { method: 'upload', perform: () => receiveUpload(id, content, slack), explain };
    }
    case 'download': {
      const perform = (): Reply => {
        authorise(bearerOf(request), { scope: 'files:read' }, slack);
        return download(id, slack);
      };
      return { method: 'download', perform, explain };
    }
    default:
      return undefined;
  }
}
