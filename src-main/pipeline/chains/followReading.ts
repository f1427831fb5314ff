import { type Graph, type NodePath, reverseStep, type Step, targetsOf } from '../../graph/Graph.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { Topic } from '../question/Question.js';
import { applyMeasure, measureNode } from './measure.js';
import { directionsOf, type Move } from './Move.js';
import { commonNode, intersect, type NodeSet } from './nodeSets.js';
import type { Reading } from './Reading.js';
import { canLeave, type Level, startAt, takeStep } from './walk.js';

/** A reading followed on the whole graph. */
export interface Followed {
  graph: Graph;
  answers: NodeSet;
  cutBy: string | null;
  /** The paths that prove an answer: the chain's first, then one for each other entity and for a measure. */
  prove(answer: number): NodePath[];
}

/** Each sequence of steps that the moves may take. */
function routesOf(moves: Move[]): Step[][] {
  const stepMoves = moves.filter((move) => move.kind === 'step');
  return stepMoves.reduce<Step[][]>(
    (routes, move) => routes.flatMap((route) => directionsOf(move).map((step) => [...route, step])),
    [[]],
  );
}

function chainsToFetch({ entity }: Topic, moves: Move[]): { topic: string; steps: Step[] }[] {
  const measured = moves.flatMap((move, index) =>
    move.kind === 'measure' ? routesOf(moves.slice(0, index)).map((route) => [...route, move.step]) : [],
  );
  const branches = moves.flatMap((move) => (move.kind === 'meet' ? chainsToFetch(move.topic, move.moves) : []));
  return [...[...routesOf(moves), ...measured].map((steps) => ({ topic: entity.id, steps })), ...branches];
}

export async function followReading(source: GraphSource, reading: Reading, maxEdges: number): Promise<Followed> {
  const part = await source.follow(chainsToFetch(reading.topic, reading.moves), maxEdges);
  const { graph } = part;
  const branchEnds = new Map<Move, Level>();
  let { cutBy } = part;

  const walk = (id: string, moves: Move[]): Level => {
    const start = graph.find(id);
    let level: Level = start < 0 ? { nodes: new Uint32Array(), move: null, previous: null } : startAt(start);
    for (const move of moves) {
      if (move.kind === 'step') {
        const next = takeStep(graph, level, move, maxEdges);
        if (next.cut) cutBy = `${maxEdges} edges`;
        level = next;
      } else if (move.kind === 'meet') {
        const end = walk(move.topic.entity.id, move.moves);
        branchEnds.set(move, end);
        level = { nodes: intersect(level.nodes, end.nodes), move, previous: level };
      } else level = { nodes: applyMeasure(graph, level.nodes, move), move, previous: level };
    }
    return level;
  };

  const proveAt = (end: Level, answer: number): NodePath[] => {
    const path: NodePath = { nodes: [answer], steps: [] };
    const others: NodePath[] = [];
    for (let level = end; level.previous; level = level.previous) {
      const { move, previous } = level;
      const node = path.nodes[0]!;
      if (move?.kind === 'step') {
        const isExit = (from: number): boolean => canLeave(graph, previous, from);
        for (const step of directionsOf(move)) {
          const from = commonNode(targetsOf(graph, node, reverseStep(step)), previous.nodes, isExit);
          if (from < 0) continue;
          path.nodes.unshift(from);
          path.steps.unshift(step);
          break;
        }
      } else if (move?.kind === 'meet' && move.moves.length > 0)
        others.unshift(...proveAt(branchEnds.get(move)!, node));
      else if (move?.kind === 'measure' && move.by === 'value') {
        others.unshift({ nodes: [node, measureNode(graph, node, move)!.literal], steps: [move.step] });
      }
    }
    return [path, ...others];
  };

  const end = walk(reading.topic.entity.id, reading.moves);
  return { graph, answers: end.nodes, cutBy, prove: (answer) => proveAt(end, answer) };
}
