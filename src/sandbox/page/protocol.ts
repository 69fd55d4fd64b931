// What the page and the server say to each other.
import type { Answers } from '../block-kit/answers.js';
import type { Block, ModalView } from '../block-kit/blocks.js';

export interface Named {
  id: string;
  name: string;
}

export interface ShownMessage {
  ts: string;
  author: string;
  fromApp: boolean;
  ephemeral: boolean;
  edited: boolean;
  blocks: Block[];
  files: Named[];
  replies: ShownMessage[];
}

export interface ShownModal {
  id: string;
  view: ModalView;
  answers: Answers;
  errors: Record<string, string>;
}

/** Everything that one person sees in one place. */
export interface Screen {
  version: number;
  title: string;
  note: string;
  now: number;
  timeZone: string;
  controls: string[];
  suggestions: string[];
  appName: string;
  /** Of users, channels and user groups, by id. */
  names: Record<string, string>;
  people: (Named & { canAct: boolean; admin: boolean })[];
  channels: Named[];
  user: string;
  /** A channel's id, or a tab of the app: `home` or `messages`. */
  place: string;
  dmCount: number;
  messages: ShownMessage[];
  home: { id: string; blocks: Block[] } | undefined;
  modal: ShownModal | undefined;
}

export interface Press {
  action_id?: string;
  block_id?: string;
  value?: string;
}

export type Act =
  | { type: 'control'; index: number }
  | { type: 'visit' }
  | { type: 'command'; line: string }
  | { type: 'press-in-message'; ts: string; press: Press }
  | { type: 'press-in-view'; viewId: string; press: Press; answers?: Answers }
  | { type: 'submit'; viewId: string; answers: Answers }
  | { type: 'close'; viewId: string };
