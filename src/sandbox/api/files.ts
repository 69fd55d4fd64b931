import { z } from 'zod';
import { parseOrRefuse } from '../block-kit/validate.js';
import { fileReply, type HttpRequest, type Reply, textReply } from '../http.js';
import type { Slack } from '../slack.js';
import { refuse } from '../slack-error.js';
import { threadIn } from './chat.js';
import { json, type Method, required, TIER_4, writableChannel } from './method.js';
import { fileObject } from './objects.js';

const completion = z.object({
  files: z.array(z.object({ id: z.string() })).min(1),
  channel_id: z
    .string()
    .regex(/^[CGDZ][A-Z0-9]{8,}$/)
    .optional(),
});

export const fileMethods: Record<string, Method> = {
  'files.getUploadURLExternal': {
    perMinute: TIER_4,
    scope: 'files:write',
    run(args, { workspace, uploads, url }) {
      if (!(Number(required(args, 'length')) > 0)) refuse('invalid_arguments', '[ERROR] length must be above 0');
      const file_id = workspace.newId('F');
      uploads.set(file_id, { name: required(args, 'filename') });
      return { file_id, upload_url: `${url}/upload/${file_id}` };
    },
  },

  'files.completeUploadExternal': {
    perMinute: TIER_4,
    scope: 'files:write',
    run(args, slack) {
      const { workspace, uploads } = slack;
      const given = parseOrRefuse(completion, { ...args, files: json(args.files) }, 'invalid_arguments');
      const channel = given.channel_id ? writableChannel(slack, given.channel_id) : undefined;
      const files = given.files.map(({ id }) => {
        const { name, content } = uploads.get(id) ?? refuse('file_not_found');
        uploads.delete(id);
        return workspace.addFile(name, content ?? refuse('file_not_found'), id);
      });
      if (channel) {
        const threadTs = threadIn(channel, args.thread_ts);
        workspace.post(channel, { text: args.initial_comment ?? '', blocks: [], files, threadTs });
      }
      return { files: files.map((file) => fileObject(file, slack)) };
    },
  },
};

/** Slack takes the bytes bare, or as the field `body` of a multipart form. */
export async function uploadedBytes({ headers, body }: HttpRequest): Promise<Buffer> {
  const type = headers['content-type'] ?? '';
  if (!type.startsWith('multipart/')) return body;
  const form = await new Response(new Uint8Array(body), { headers: { 'content-type': type } }).formData();
  return Buffer.from(await new Response(form.get('body')).arrayBuffer());
}

export function receiveUpload(id: string, content: Buffer, { uploads }: Slack): Reply {
  const upload = uploads.get(id) ?? refuse('file_not_found');
  upload.content = content;
  return textReply(200, `OK - ${content.length}`);
}

export function download(id: string, { workspace }: Slack): Reply {
  return fileReply(workspace.files.get(id) ?? refuse('file_not_found'));
}
