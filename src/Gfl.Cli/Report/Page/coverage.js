// A map as a square raster, each cell of which holds the node that covers it, or NOBODY.

import { extent } from "./numbers.js";

export const NOBODY = -1;

// No node covers the outermost cells, so a covered cell has all its neighbours.
export const SIDE = 204;
const MARGIN = 2;

export const neighboursOf = (cell) => [cell - 1, cell + 1, cell - SIDE, cell + SIDE];

function emptyCoverage(mapSide) {
  const cellSide = mapSide / (SIDE - 2 * MARGIN);
  const line = (coordinate) => MARGIN + Math.floor(coordinate / cellSide);
  return {
    cellSide,
    line,
    owners: new Int32Array(SIDE * SIDE).fill(NOBODY),
    cellAt: ([x, y]) => line(y) * SIDE + line(x),
    centreOf: (cell) => [cell % SIDE, Math.floor(cell / SIDE)].map((index) => (index - MARGIN + 0.5) * cellSide),
  };
}

const isOutermost = (cell) => [cell % SIDE, Math.floor(cell / SIDE)].some((index) => index % (SIDE - 1) === 0);

// Each point spreads until it meets another, or has gone as far as `reach`.
export function coverageOfPoints(points, members, mapSide, reach) {
  const coverage = emptyCoverage(mapSide);
  const { owners } = coverage;
  let front = points.map(coverage.cellAt);
  for (const [place, cell] of front.entries()) owners[cell] = members[place];

  for (let spread = 0; spread < reach; spread += coverage.cellSide) {
    const reached = [];
    for (const cell of front) {
      for (const next of neighboursOf(cell).filter((next) => owners[next] === NOBODY && !isOutermost(next))) {
        owners[next] = owners[cell];
        reached.push(next);
      }
    }
    front = reached;
  }
  return coverage;
}

// An area has its `vertices`, and tells whether it `contains` a point.
export function coverageOfAreas(areas, members, mapSide) {
  const coverage = emptyCoverage(mapSide);
  for (const [place, { vertices, contains }] of areas.entries()) {
    const [left, right] = extent(vertices.map(([x]) => x)).map(coverage.line);
    const [top, bottom] = extent(vertices.map(([, y]) => y)).map(coverage.line);
    for (let row = top; row <= bottom; row++) {
      for (let cell = row * SIDE + left; cell <= row * SIDE + right; cell++) {
        if (contains(coverage.centreOf(cell))) coverage.owners[cell] = members[place];
      }
    }
  }
  return coverage;
}
