import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { onTestFinished } from 'vitest';

const PASSWORD = 'chores:open-sesame';

/** A proxy on loopback that wants a password, and tunnels to the sandbox and nowhere else. */
export async function startProxy(sandbox: { url: string }) {
  const target = new URL(sandbox.url);
  const streams = new Set<Duplex>();
  const server = createServer((_, response) => response.writeHead(405).end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = {
    url: `http://${PASSWORD}@127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** The path of each request that went through. */
    paths: [] as string[],
    blocksSockets: false,
  };

  server.on('connect', ({ url, headers }, client) => {
    streams.add(client.on('error', () => client.destroy()));
    if (headers['proxy-authorization'] !== `Basic ${btoa(PASSWORD)}`) return client.end('HTTP/1.1 407 Who?\r\n\r\n');
    if (url !== target.host) return client.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    const onward = connect(Number(target.port), target.hostname).on('error', () => client.destroy());
    streams.add(onward);
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    client.on('close', () => onward.destroy());
    client.on('data', (bytes) => {
      const path = /^(?:GET|POST) (\S+) HTTP/.exec(String(bytes))?.[1];
      if (path?.startsWith('/socket/') && proxy.blocksSockets) return client.end('HTTP/1.1 403 Forbidden\r\n\r\n');
      if (path) proxy.paths.push(path);
      onward.write(bytes);
    });
    onward.pipe(client);
  });
  onTestFinished(() => {
    server.close();
    for (const stream of streams) stream.destroy();
  });
  return proxy;
}
