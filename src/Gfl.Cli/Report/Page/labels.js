// Where each cluster's number goes on a map: in its largest piece, as far from that piece's border as can be.

import { NOBODY, neighboursOf, SIDE } from "./coverage.js";
import { extent } from "./numbers.js";

// By cluster, the cells of its largest connected piece.
function largestPieces(clusterOfCell) {
  const isSeen = new Uint8Array(clusterOfCell.length);
  const largest = new Map();
  for (const [start, cluster] of clusterOfCell.entries()) {
    if (cluster === NOBODY || isSeen[start]) continue;
    const piece = [start];
    isSeen[start] = 1;
    for (const cell of piece) {
      for (const next of neighboursOf(cell).filter((next) => clusterOfCell[next] === cluster && !isSeen[next])) {
        isSeen[next] = 1;
        piece.push(next);
      }
    }
    if (piece.length > (largest.get(cluster)?.length ?? 0)) largest.set(cluster, piece);
  }
  return largest;
}

// Each cell's distance to the nearest that is not of its cluster, by the two passes of a chamfer transform.
function depths(clusterOfCell) {
  const depth = Float32Array.from(clusterOfCell, (cluster) => (cluster === NOBODY ? 0 : Infinity));
  const steps = [
    [1, 1],
    [SIDE, 1],
    [SIDE - 1, Math.SQRT2],
    [SIDE + 1, Math.SQRT2],
  ];
  const covered = [...depth.keys()].filter((cell) => depth[cell] > 0);
  for (const [cells, direction] of [
    [covered, -1],
    [covered.toReversed(), 1],
  ]) {
    for (const cell of cells) {
      for (const [offset, length] of steps) {
        const passed = cell + direction * offset;
        const beyond = clusterOfCell[passed] === clusterOfCell[cell] ? depth[passed] : 0;
        depth[cell] = Math.min(depth[cell], beyond + length);
      }
    }
  }
  return depth;
}

// By cluster, a point of the map. A cluster that is too small to cover a cell is at one of its nodes.
export function placeLabels(coverage, points, members, clusterOf) {
  const places = new Map(members.map((node, place) => [clusterOf(node), points[place]]));
  const clusterOfCell = coverage.owners.map((node) => (node === NOBODY ? NOBODY : clusterOf(node)));
  const depth = depths(clusterOfCell);
  for (const [cluster, piece] of largestPieces(clusterOfCell)) {
    const [, greatest] = extent(piece.map((cell) => depth[cell]));

    // Along an even band many cells are as deep, and the middle one is taken.
    const deepest = piece.filter((cell) => depth[cell] === greatest);
    places.set(cluster, coverage.centreOf(deepest[deepest.length >> 1]));
  }
  return places;
}
