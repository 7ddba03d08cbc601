import type { Activity } from './activity.js';
import { byId, on } from './dom.js';
import { GameJob } from './game-job.js';
import { type JobName, JOBS, type Keeper } from './keeper.js';
import { ModelJob } from './model-job.js';
import { SpecificationJob } from './specification-job.js';

/**
 * `served` has the run of `leeway explore` whose files have been opened, and their stamps, a line each. `covered` names the
 * jobs in which a link has taken the place of those files.
 */
const PAGE = { job: 'game', served: '', covered: '' };

/** The three jobs, of which one is in sight. */
export class Jobs {
  readonly game: GameJob;
  readonly specification: SpecificationJob;
  readonly model: ModelJob;
  page: typeof PAGE;

  constructor(
    activity: Activity,
    private readonly keeper: Keeper,
  ) {
    const openGame = (name: string, file: Blob): Promise<void> => this.show('game').open(name, { file });
    this.game = new GameJob(activity, keeper);
    this.specification = new SpecificationJob({ activity, openGame }, keeper);
    this.model = new ModelJob({ activity, openGame }, keeper);
    this.page = keeper.recall('page', PAGE) ?? PAGE;
    for (const job of JOBS) on(`show-${job}`, 'click', () => this.show(job).wake());
  }

  get current(): JobName {
    return JOBS.find((job) => job === this.page.job) ?? 'game';
  }

  show<J extends JobName>(job: J): Jobs[J] {
    for (const other of JOBS) {
      byId(`job-${other}`).hidden = other !== job;
      byId(`show-${other}`).ariaCurrent = other === job ? 'page' : null;
    }
    byId('generate').hidden = job !== 'game';
    this.note({ job });
    return this[job];
  }

  note(fields: Partial<typeof PAGE>): void {
    this.keeper.keep('page', (this.page = { ...this.page, ...fields }));
  }
}
