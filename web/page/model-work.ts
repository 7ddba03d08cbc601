// The work on a model, and what opening files does to it.
import delivery from '../../examples/delivery.mcf';
import noDuplicate from '../../examples/no-duplicate.mcf';
import mended from '../../examples/protocol-mended.mcrl2';
import protocol from '../../examples/protocol.mcrl2';
import { hasProcesses, isProcessText, stemOf } from '../../src/explorer/display.js';
import { type Fields, withDefaults } from './keeper.js';

export interface NamedText {
  /** Empty for one that is no file. */
  readonly name: string;
  readonly text: string;
}

export interface ModelWork {
  readonly name: string;
  /** A Blob if it is too long to edit. */
  readonly content: string | Blob;
  /** At least one. */
  readonly formulas: readonly NamedText[];
  readonly chosen: number;
  /** The `.mcrl2` file of an `.aut` file. */
  readonly data: NamedText;
  readonly sorts: string;
  readonly tau: string;
}

export const DEADLOCK_FREE = '% There is no deadlock.\n[true*] <true> true\n';
const NO_DATA = { name: '', text: '' };

export function workOn(name: string, content: string | Blob, formula = DEADLOCK_FREE): ModelWork {
  return { name, content, formulas: [{ name: '', text: formula }], chosen: 0, data: NO_DATA, sorts: '', tau: '' };
}

export const EXAMPLES: Record<string, ModelWork> = {
  duplicate: workOn('protocol.mcrl2', protocol, noDuplicate),
  mended: workOn('protocol-mended.mcrl2', mended, noDuplicate),
  delivery: workOn('protocol.mcrl2', protocol, delivery),
  deadlock: workOn('protocol.mcrl2', protocol),
};

/** What a new one starts with, by its ending. */
export const TEMPLATES: Record<string, string> = {
  mcrl2: 'act request, grant;\n\nproc P = request . grant . P;\n\ninit P;\n',
  aut: 'des (0, 2, 2)\n(0, "request", 1)\n(1, "grant", 0)\n',
};

export const isSystem = ({ name, content }: ModelWork): boolean =>
  typeof content === 'string' && isProcessText(content, name);

/** `formula` is the chosen one, and `formulas` has them all, unless that is the only one and has no name. */
const KEPT = {
  name: 'model.aut',
  text: '',
  formula: '',
  formulas: '',
  sorts: '',
  data: '',
  dataName: '',
  tau: '',
  large: false,
};

export function recordOf({ name, content, formulas, chosen, data, sorts, tau }: ModelWork): typeof KEPT {
  return {
    name,
    text: typeof content === 'string' ? content : '',
    formula: formulas[chosen].text,
    formulas: formulas.length > 1 || formulas[0].name ? JSON.stringify({ formulas, chosen }) : '',
    sorts,
    data: data.text,
    dataName: data.name,
    tau,
    large: typeof content !== 'string',
  };
}

export function workIn(fields: Fields): ModelWork {
  const { name, text, formula, formulas, sorts, data, dataName, tau } = withDefaults(fields, KEPT);
  const work = { ...workOn(name, text, formula), sorts, tau, data: { name: dataName, text: data } };
  try {
    const list = JSON.parse(formulas) as ModelWork;
    const all = list.formulas.map(({ name, text }) => ({ name: String(name), text: String(text) }));
    return all.length > 0
      ? { ...work, formulas: all, chosen: Math.max(0, [...all.keys()].indexOf(list.chosen)) }
      : work;
  } catch {
    // It has no list, or comes from a link, which may hold anything.
    return work;
  }
}

/** Whether `after` lacks some text of `before`. */
export function loses(before: ModelWork, after: ModelWork): boolean {
  const textsOf = ({ content, formulas, data, sorts, tau }: ModelWork): unknown[] => [
    ...[content, data.text, sorts, tau],
    ...formulas.map(({ text }) => text),
  ];
  return textsOf(before).some((text) => text !== '' && !textsOf(after).includes(text));
}

export interface ModelFiles {
  readonly model?: { name: string; content: string | Blob };
  readonly source?: NamedText;
  readonly formulas: readonly NamedText[];
}

/**
 * Files are `added` to what is there, are a `project` that stands alone, as those of a command do, or are opened `again`
 * because they have changed on disk. A `folder` is a project if it has a model, and is otherwise added.
 */
export type Manner = 'added' | 'folder' | 'project' | 'again';

/** Whether the text in mCRL2 declares the actions of the `.aut` file. */
export type Declares = (data: string, model: string | Blob) => Promise<boolean>;

const isExample = (work: ModelWork): boolean => Object.values(EXAMPLES).some(({ content }) => content === work.content);
const isOwn = ({ name, text }: NamedText): boolean =>
  name !== '' || (text.trim() !== '' && ![DEADLOCK_FREE, noDuplicate, delivery].includes(text));
const areNamesakes = (a: { name: string }, b: { name: string }): boolean => stemOf(a.name) === stemOf(b.name);

/** The `.mcrl2` file that was opened before an `.aut` file, if it is that one's. */
async function dataBefore(
  present: ModelWork,
  model: NonNullable<ModelFiles['model']>,
  declares: Declares,
): Promise<NamedText> {
  const isSource = isSystem(present) && !present.data.text;
  const data = isSource ? { name: present.name, text: present.content as string } : present.data;
  // An example's text, and data that another model has taken, may have the right name by chance.
  const isTaken = isSource
    ? isExample(present)
    : !isSystem(present) && (data.name === '' || areNamesakes(data, present));
  if (!data.text || (!isTaken && areNamesakes(data, model))) return data;
  return (!isTaken || areNamesakes(present, model)) && (await declares(data.text, model.content)) ? data : NO_DATA;
}

/** Whether an `.mcrl2` file that comes alone is for the `.aut` file that is open. */
async function isDataFor(present: ModelWork, source: NamedText, declares: Declares): Promise<boolean> {
  if (isSystem(present)) return false;
  if (areNamesakes(source, present) || source.name === present.data.name) return true;
  return !present.data.text && declares(source.text, present.content);
}

/** The model that the files bring, with its data; or else only data, or nothing. */
async function broughtBy(
  { model, source }: ModelFiles,
  present: ModelWork,
  manner: Manner,
  declares: Declares,
): Promise<Partial<Pick<ModelWork, 'name' | 'content' | 'data'>>> {
  const isAlone = manner === 'project' || manner === 'folder';
  if (model && manner === 'again' && model.name === present.name) return { ...model, data: source ?? present.data };
  if (model) return { ...model, data: source ?? (isAlone ? NO_DATA : await dataBefore(present, model, declares)) };
  if (!source) return {};
  const isData = !hasProcesses(source.text) || (!isAlone && (await isDataFor(present, source, declares)));
  return isData ? { data: source } : { name: source.name, content: source.text, data: NO_DATA };
}

/**
 * The person's formulas stay, unless a model comes with its own. Those that are opened join them, and take the places of
 * their namesakes. An example's formula gives way to one that fits any model.
 */
export async function withFiles(
  present: ModelWork,
  files: ModelFiles,
  manner: Manner,
  declares: Declares,
): Promise<ModelWork> {
  const brought = await broughtBy(files, present, manner, declares);
  const { name, content } = brought;
  const isNewer = name === present.name && (manner === 'again' || (manner === 'added' && files.formulas.length === 0));
  const isOther = name !== undefined && !isNewer;
  const work = { ...(isOther ? workOn(name, content!) : present), ...brought };
  const own = present.formulas.filter(isOwn);
  if (files.formulas.length === 0) {
    const isKept =
      own.length > 0 || content === undefined || content === present.content || (isNewer && !isExample(present));
    const { formulas, chosen } = isKept ? present : workOn('', '');
    return { ...work, formulas, chosen };
  }
  const others =
    isOther || manner === 'project' ? [] : own.filter(({ name }) => !files.formulas.some((one) => one.name === name));
  return { ...work, formulas: [...files.formulas, ...others], chosen: 0 };
}
