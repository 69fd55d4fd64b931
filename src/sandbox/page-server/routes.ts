import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { fileReply, type HttpRequest, jsonReply, type Reply, textReply } from '../http.js';
import type { Act } from '../page/protocol.js';
import { Acts } from '../people/acts.js';
import { storeUpload } from '../people/form.js';
import type { Slack } from '../slack.js';
import { type PageOptions, screenFor, type Viewpoint, viewpoint } from './screen.js';

// Three folders up from src/ and from dist/ alike. Scripts are served compiled, markup and styles as written.
const PACKAGE_ROOT = new URL('../../../', import.meta.url);
const ASSET = /^\/(page\/[a-z-]+\.(html|css|js)|block-kit\/(mrkdwn|emoji)\.js)$/;
const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
const LONGEST_WAIT_MS = 15_000;

async function asset(path: string): Promise<Reply> {
  const extension = extname(path);
  const file = new URL(`${extension === '.js' ? 'dist' : 'src'}/sandbox${path}`, PACKAGE_ROOT);
  const body = ASSET.test(path) && (await readFile(file).catch(() => undefined));
  if (!body) return textReply(404, 'Not found');
  const headers = { 'content-type': `${TYPES[extension]}; charset=utf-8`, 'x-frame-options': 'DENY' };
  return { status: 200, headers, body };
}

function present<T>(thing: T | undefined): T {
  if (!thing) throw new Error('That is no longer on the screen.');
  return thing;
}

async function perform(act: Act, from: Viewpoint, slack: Slack, options: PageOptions): Promise<void> {
  const { user, place, channel } = from;
  const acts = new Acts(slack, user);
  const modal = slack.views.stack(user.id).find(({ id }) => 'viewId' in act && id === act.viewId);
  if (modal && 'answers' in act) Object.assign(modal.answers, act.answers);
  switch (act.type) {
    case 'control':
      await present(options.controls?.[act.index]).run();
      return slack.settle();
    case 'visit':
      return place === 'home' || place === 'messages' ? acts.openApp(place) : undefined;
    case 'command':
      await (act.line.startsWith('/') ? acts.command(channel, act.line) : acts.write(channel, act.line));
      return;
    case 'press-in-message':
      return acts.press(
        present(slack.workspace.visibleTo(user.id, channel).find(({ ts }) => ts === act.ts)),
        act.press,
      );
    case 'press-in-view':
      return acts.press(present(slack.views.find(act.viewId)), act.press);
    case 'submit':
      return acts.submit(present(modal));
    case 'close':
      return modal && acts.close(modal);
  }
}

export function pageRoutes(slack: Slack, options: PageOptions): (request: HttpRequest) => Promise<Reply> {
  const { workspace, journal } = slack;

  async function call({ url, body }: HttpRequest): Promise<object> {
    const query = url.searchParams;
    switch (url.pathname) {
      case '/screen':
        return screenFor(viewpoint(query, workspace), slack, options);
      case '/changes':
        // Giving up is no failure: it lets the page's clock move on.
        await journal.until(() => journal.version !== Number(query.get('after')), LONGEST_WAIT_MS).catch(() => {});
        return {};
      case '/attach':
        return { id: storeUpload({ name: query.get('name') ?? 'file', content: body }, workspace) };
      case '/act':
        await perform(JSON.parse(body.toString()), viewpoint(query, workspace), slack, options);
        return {};
      default:
        throw new Error('Not found');
    }
  }

  return async (request) => {
    const { pathname } = request.url;
    // A failed act is news for the person, not an error of the page's, so it is answered with 200 too.
    if (request.method === 'POST') return jsonReply(await call(request).catch(({ message }) => ({ error: message })));
    if (pathname.startsWith('/files/')) return fileReply(workspace.file(pathname.slice('/files/'.length)));
    return asset(pathname === '/' ? '/page/index.html' : pathname);
  };
}
