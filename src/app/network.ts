import { type Dispatcher, EnvHttpProxyAgent } from 'undici';

/** Where Slack is, and the way there. */
export interface Route {
  apiUrl: string;
  /** `except` lists the hosts that are reached directly, as NO_PROXY does. */
  proxy?: { url: string; except: string };
}

/** Undefined without a proxy, which leaves each of Slack's clients to its own default. */
export function dispatcherFor({ proxy }: Route): Dispatcher | undefined {
  // Every option is given, so that the agent reads nothing from the environment behind the settings' back.
  return proxy && new EnvHttpProxyAgent({ httpProxy: proxy.url, httpsProxy: proxy.url, noProxy: proxy.except });
}

/** Node's own fetch, not undici's: that one would not recognise the FormData in which Slack's client sends a file. */
export function fetchFor(route: Route): typeof fetch {
  const dispatcher = dispatcherFor(route);
  return (url, init) => fetch(url, { ...init, dispatcher } as RequestInit);
}
