import { Activity } from './activity.js';
import { guarded } from './dom.js';
import { givenFiles } from './given-files.js';
import { Keeper } from './keeper.js';
import { setUpLook } from './look.js';
import { Opening } from './opening.js';

const keeper = new Keeper();
setUpLook(keeper, givenFiles().files.length > 0);
void guarded(() => new Opening(new Activity(), keeper).start())();
