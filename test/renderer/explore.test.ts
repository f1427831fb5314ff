import { describe, expect, it } from 'vitest';
import { arrange, relativeMovement } from '../../src-renderer/explore/arrange.js';
import { LabelSpace } from '../../src-renderer/explore/LabelSpace.js';
import { mostNodes, Neighbourhood, nodeKey } from '../../src-renderer/explore/Neighbourhood.js';
import { borders, node } from './sampleAnswer.js';

describe('Neighbourhood', () => {
  it('draws a fact once, pointing its own way, from whichever end it is reached', () => {
    const drawn = new Neighbourhood();
    drawn.addFacts(node('Chile'), { ...borders, inverse: true }, [node('Peru')]);
    drawn.addFacts(node('Peru'), borders, [node('Chile')]);
    expect(drawn.graph.edges().map((edge) => drawn.graph.extremities(edge))).toEqual([
      [nodeKey('id:Peru'), nodeKey('id:Chile')],
    ]);
  });

  it('takes out with an entity the nodes that hung on it alone', () => {
    const drawn = new Neighbourhood();
    drawn.addFacts(node('Peru'), borders, [node('Chile'), node('Brazil'), node('Peru')]);
    drawn.addFacts(node('Brazil'), borders, [node('Guyana')]);
    drawn.remove('id:Peru');
    expect(drawn.graph.mapNodes((_, { label }) => label)).toEqual(['Brazil', 'Guyana']);
  });

  it('says when it is full', () => {
    const drawn = new Neighbourhood();
    const many = Array.from({ length: mostNodes }, (_, at) => node(String(at)));
    expect([drawn.addFacts(node('hub'), borders, many), drawn.graph.order]).toEqual([false, mostNodes]);
  });
});

describe('arrange', () => {
  it('comes to rest with each leaf nearer to its own hub than to the other', () => {
    const positions = Float32Array.from({ length: 44 }, (_, at) => 20 * Math.sin(at * at));
    const leaves = Array.from({ length: 20 }, (_, at): [number, number] => [at % 2, at + 2]);
    const [before, last] = [...arrange({ positions, edges: [[0, 1], ...leaves] })].slice(-2);
    const distance = (a: number, b: number) => Math.hypot(last[2 * a] - last[2 * b], last[2 * a + 1] - last[2 * b + 1]);
    expect(relativeMovement(before, last)).toBeLessThan(0.01);
    expect(leaves.filter(([hub, leaf]) => distance(hub, leaf) > distance(1 - hub, leaf))).toEqual([]);
  });

  it('leaves a lone node where it can be drawn', () => {
    const last = [...arrange({ positions: new Float32Array(2), edges: [[0, 0]] })].at(-1);
    expect([...last]).toEqual([0, 0]);
  });
});

describe('LabelSpace', () => {
  it('gives the first place that is free and on the stage, and gives it once', () => {
    const space = new LabelSpace({ width: 100, height: 100 });
    const places = [90, 10, 30, 60].map((x) => ({ x, y: 0, width: 30, height: 10 }));
    expect([1, 2, 3].map(() => space.claim(places)?.x)).toEqual([10, 60, undefined]);
  });
});
