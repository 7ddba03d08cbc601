// What the rest of Leeway may call. Only numbers cross into WebAssembly, so everything is a function, and to a
// caller every object or list here is just a handle to pass back.

import { TangleLearning } from './attractors/tangles.js';
import { Zielonka } from './attractors/zielonka.js';
import { Board } from './board.js';
import { Core } from './core.js';
import { Graph } from './graph.js';
import { highestOf } from './lists.js';
import { Meter } from './meter.js';
import { StrategyIteration } from './nsi/iteration.js';
import { OwnCycles } from './own-cycles.js';
import { Parts } from './parts.js';
import { type Bytes, type Host, type Int, type Ints, newBytes } from './platform.js';
import { solveSelfLoops } from './self-loops.js';
import type { Stage } from './stage.js';

export function allocate(bytes: Int): Bytes {
  return newBytes(bytes);
}

export function highest(list: Ints, length: Int): Int {
  return highestOf(list, length);
}

export function newBoard(
  size: Int,
  offsets: Ints,
  targets: Ints,
  owners: Bytes,
  colours: Ints,
  colourBound: Int,
  permissive: boolean,
  host: Host,
): Board {
  return new Board(new Graph(size, offsets, targets), owners, colours, colourBound, permissive, new Meter(host));
}

export function workOn(board: Board): number {
  return board.meter.work;
}

/** Tells the host how things stand. */
export function report(board: Board): void {
  board.meter.report();
}

export function isSolved(board: Board): boolean {
  return board.solved;
}

export function decidedOn(board: Board): Int {
  return board.decided;
}

export function wonByOddOn(board: Board): Int {
  return board.wonByOdd;
}

export function winnersOn(board: Board): Bytes {
  return board.winners;
}

export function movesOn(board: Board): Ints {
  return board.moves;
}

export function extraMovesOn(board: Board): Bytes {
  return board.extraMoves;
}

export function claimSelfLoops(board: Board): void {
  solveSelfLoops(board);
}

export function newParts(board: Board): Parts {
  return new Parts(board);
}

export function nextPart(parts: Parts): boolean {
  return parts.next();
}

export function splitPart(parts: Parts, cyclic: Int): boolean {
  return parts.split(cyclic);
}

export function sizeOfPart(parts: Parts): Int {
  return parts.size;
}

export function weightOfPart(parts: Parts): Int {
  return parts.weight();
}

export function undecidedInPart(parts: Parts): Int {
  return parts.countUndecided();
}

export function newCore(board: Board, parts: Parts): Core {
  return new Core(board, parts, 0);
}

export function boardOfCore(core: Core): Board {
  return core.board;
}

export function passOn(core: Core): void {
  core.passOn();
}

export function newOwnCycles(board: Board): OwnCycles {
  return new OwnCycles(board);
}

export function claimOwnCycles(cycles: OwnCycles, parts: Parts, player: Int): void {
  cycles.solve(parts, player);
}

export function newZielonka(board: Board): Stage {
  return new Zielonka(board);
}

export function newTangleLearning(board: Board): Stage {
  return new TangleLearning(board);
}

export function newIteration(board: Board, player: Int, compress: boolean): Stage {
  return new StrategyIteration(board, player, compress);
}

export function openStage(stage: Stage, parts: Parts): void {
  stage.open(parts);
}

export function runStage(stage: Stage, limit: number): void {
  stage.run(limit);
}

export function closeStage(stage: Stage): void {
  stage.close();
}
