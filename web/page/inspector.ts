import { PLAYER_NAMES } from '../../src/explorer/display.js';
import type { VertexFacts } from '../../src/explorer/game/index.js';
import type { Player } from '../../src/index.js';
import type { Canvas } from './canvas.js';
import { button, byId, element, guarded, on, released } from './dom.js';
import type { Workspace } from './workspace.js';

function neighbourLists(workspace: Workspace, facts: VertexFacts): HTMLElement[][] {
  const goTo = (id: number): HTMLElement => button(String(id), '', () => workspace.select(id), `Go to vertex ${id}`);
  const successors = facts.successors.map((to) => {
    const remove = button(
      '×',
      '',
      () => workspace.edit({ kind: 'delete-edge', id: facts.id, to }),
      `Remove the edge to ${to}`,
    );
    return element(
      'span',
      facts.moves.includes(to) ? 'chip winning' : 'chip',
      goTo(to),
      ...(workspace.text === undefined ? [] : [remove]),
    );
  });
  return [successors, facts.predecessors.map((from) => element('span', 'chip', goTo(from)))].map((chips, i) => {
    const more = facts.counts[i] - chips.length;
    return more > 0 || chips.length === 0
      ? [...chips, element('span', 'hint', more > 0 ? `and ${more} more` : 'none')]
      : chips;
  });
}

/** The selected vertex: its facts, its neighbours to walk to, and the fields that edit it. */
export function setUpInspector(workspace: Workspace, canvas: Canvas): void {
  const close = (): void => {
    const { selected } = workspace;
    if (selected === undefined) return;
    // Leaving a field commits it, which must happen while its vertex is still chosen.
    if (byId('inspector').contains(document.activeElement)) (canvas.vertex(selected) ?? byId('search')).focus();
    workspace.select(undefined);
  };
  on('inspector-close', 'click', close);
  document.addEventListener('keydown', (event) => {
    if (event.key === 'Escape' && !event.defaultPrevented && !document.querySelector('dialog[open]')) close();
  });
  const change = (fields: { priority?: number; owner?: Player; label?: string }): Promise<void> =>
    workspace.edit({ kind: 'change', id: workspace.selected!, ...fields }).finally(() => workspace.changed());
  on('priority', 'change', () => change({ priority: byId('priority').valueAsNumber }));
  on('owner', 'change', () => change({ owner: Number(byId('owner').value) as Player }));
  on('label', 'change', () => change({ label: byId('label').value }));
  on('is-start', 'change', () =>
    workspace.edit({ kind: 'start', id: byId('is-start').checked ? workspace.selected : undefined }),
  );
  on('delete-vertex', 'click', () => workspace.edit({ kind: 'delete-vertex', id: workspace.selected! }));

  let shown: number | undefined;
  const draw = async (): Promise<void> => {
    const { selected, summary } = workspace;
    if (selected === undefined || workspace.problem) byId('inspector').hidden = true;
    const facts = summary && selected !== undefined ? await workspace.engine.call('vertex', selected) : undefined;
    await released();
    if (!facts || selected !== workspace.selected || summary !== workspace.summary) return;
    byId('inspector').hidden = false;
    byId('vertex-title').textContent = `Vertex ${facts.id}, won by ${PLAYER_NAMES[facts.winner]}`;
    const values = { priority: String(facts.priority), owner: String(facts.owner), label: facts.label ?? '' };
    for (const [id, value] of Object.entries(values)) {
      // What the person is typing is newer than what the worker knows.
      if (facts.id !== shown || document.activeElement !== byId(id)) byId(id).value = value;
    }
    shown = facts.id;
    byId('is-start').checked = summary!.hasStart && summary!.home === facts.id;
    byId('vertex-fields').disabled = workspace.text === undefined;
    byId('vertex-actions').hidden = workspace.text === undefined;
    const hadFocus = document.activeElement?.closest('.chip');
    neighbourLists(workspace, facts).forEach((chips, i) =>
      byId(i === 0 ? 'successors' : 'predecessors').replaceChildren(...chips),
    );
    if (hadFocus) byId('successors').querySelector('button')?.focus();
  };
  workspace.onChange(guarded(draw));
}

export function setUpSearch(workspace: Workspace): void {
  const [field, results] = [byId('search'), byId('results')];
  let searching: Promise<unknown> = Promise.resolve();
  /** In a large game, keys can come faster than their results. Only the last of those that wait is looked up. */
  const search = (): Promise<void> => {
    const query = field.value.trim();
    const done = searching.then(() => (query === field.value.trim() ? lookUp(query) : undefined));
    searching = done.catch(() => undefined);
    return done;
  };
  const lookUp = async (query: string): Promise<void> => {
    const found = query && workspace.summary ? await workspace.engine.call('search', query) : undefined;
    if (query !== field.value.trim()) return;
    const choose = (id: number): void => {
      results.replaceChildren();
      field.focus();
      workspace.select(id);
    };
    const items =
      found?.map(({ id, label }) => button(label ? `${id}: ${label}` : String(id), '', () => choose(id))) ?? [];
    results.replaceChildren(
      ...(found?.length === 0 ? [element('p', 'hint', 'No vertex has this id or label.')] : items),
    );
  };
  on('search', 'input', search);
  workspace.onChange(() => workspace.summary || results.replaceChildren());
  on('search', 'keydown', async ({ key }) => {
    if (key !== 'Enter') return;
    await search();
    results.querySelector('button')?.click();
  });
}
