// A shared link: `#v=1&game=TEXT`, and `&parity=min` for a min-parity game. TEXT is UTF-8 in URL-safe Base64.
// Optional fields tell the view: `&view=rounds&round=2&iteration=jv&alone=1`, `&view=play`, `&strategy=1`.
// For a specification or a model: `#v=2&job=JOB&work=RECORD`, its kept record as JSON, deflated and in Base64.
// Links are out in the world for good: a change of format takes a new version, and this one must keep opening.

import type { Fields } from './keeper.js';

/** Longer addresses do not survive every mail program and chat. */
const LONGEST_FRAGMENT = 16_000;

export const MODES = ['solution', 'rounds', 'play'] as const;
const ITERATIONS = ['nsi', 'bsv', 'jv'] as const;

/** How a game is being looked at. */
export interface ViewSettings {
  mode: (typeof MODES)[number];
  round: number;
  iteration: (typeof ITERATIONS)[number];
  /** The rounds are shown without those of a rival. */
  alone: boolean;
  strategyOnly: boolean;
}

export const DEFAULT_VIEW: ViewSettings = {
  mode: 'solution',
  round: 0,
  iteration: 'nsi',
  alone: false,
  strategyOnly: false,
};

export type Linked =
  | { job: 'game'; text: string; minParity: boolean; view: ViewSettings }
  | { job: 'specification' | 'model'; fields: Fields };

/** Empty for the default view. */
export function viewFields({ mode, round, iteration, alone, strategyOnly }: ViewSettings): string {
  if (mode === 'rounds')
    return `&view=rounds&round=${round}${iteration === 'nsi' ? '' : `&iteration=${iteration}`}${alone ? '&alone=1' : ''}`;
  return mode === 'play' ? '&view=play' : strategyOnly ? '&strategy=1' : '';
}

/** What is missing or unknown has its default. */
export function readView(fields: URLSearchParams): ViewSettings {
  return {
    mode: MODES.find((mode) => mode === fields.get('view')) ?? 'solution',
    round: /^\d{1,9}$/.test(fields.get('round') ?? '') ? Number(fields.get('round')) : 0,
    iteration: ITERATIONS.find((iteration) => iteration === fields.get('iteration')) ?? 'nsi',
    alone: fields.has('alone'),
    strategyOnly: fields.has('strategy'),
  };
}

const base64Of = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

export const bytesOf = (base64: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));

async function through(stream: GenericTransformStream, content: BlobPart): Promise<Uint8Array> {
  return new Uint8Array(await new Response(new Blob([content]).stream().pipeThrough(stream)).arrayBuffer());
}

export const tooLarge = (job: string): Error => new Error(`this ${job} is too large for a link; save it instead`);

export async function fragmentOf(linked: Linked): Promise<string> {
  const fragment =
    linked.job === 'game'
      ? `#v=1&game=${base64Of(new TextEncoder().encode(linked.text))}${linked.minParity ? '&parity=min' : ''}${viewFields(linked.view)}`
      : `#v=2&job=${linked.job}&work=${base64Of(await through(new CompressionStream('deflate'), JSON.stringify(linked.fields)))}`;
  if (fragment.length > LONGEST_FRAGMENT) throw tooLarge(linked.job);
  return fragment;
}

/** Undefined for a fragment that is no link. */
export async function readFragment(fragment: string): Promise<Linked | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const [version, job] = [fields.get('v'), fields.get('job')];
  if (version === null) return undefined;
  if (version !== '1' && version !== '2') throw new Error('this link comes from a newer version of Leeway');
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    if (version === '1') {
      const text = decoder.decode(bytesOf(fields.get('game')!));
      return { job: 'game', text, minParity: fields.get('parity') === 'min', view: readView(fields) };
    }
    const record = JSON.parse(
      decoder.decode(await through(new DecompressionStream('deflate'), bytesOf(fields.get('work')!))),
    );
    if ((job === 'specification' || job === 'model') && typeof record.text === 'string') return { job, fields: record };
  } catch {
    // Whatever the fault, the person can only ask for the link again.
  }
  throw new Error('this link is damaged; it may have been cut off');
}
