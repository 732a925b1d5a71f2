// The clusterings on the slider. Each has its k, a name, each cluster's size and style, and each node's cluster.

import { data, nodes, summary } from "./data.js";

const { finest, finestSizes, levels, listed } = data.slider;

// A cluster keeps its number, and so its style, from level to level.
function fromLevel({ k, parents }) {
  const sizes = new Map();
  for (const [piece, cluster] of parents.entries()) {
    sizes.set(cluster, (sizes.get(cluster) ?? 0) + finestSizes[piece]);
  }
  return {
    k,
    name: k === summary.k ? "as fitted" : `${k < summary.k ? "merged" : "split"} from the fit`,
    sizes: new Map([...sizes].sort(([a], [b]) => a - b)),
    styleOf: (cluster) => cluster,
    clusterOf: (node) => parents[finest[node]],
  };
}

export const fitted = fromLevel(levels.find((level) => level.k === summary.k));

// A full clustering has numbers of its own, so each cluster takes the style of the fitted one that it overlaps most.
function matchStyles(clusters, k) {
  const overlaps = new Map();
  for (const node of nodes) {
    const pair = clusters[node] * fitted.k + fitted.clusterOf(node);
    overlaps.set(pair, (overlaps.get(pair) ?? 0) + 1);
  }
  const styles = new Array(k).fill(null);
  for (const [pair] of [...overlaps].sort(([, a], [, b]) => b - a)) {
    const [cluster, style] = [Math.floor(pair / fitted.k), pair % fitted.k];
    if (styles[cluster] === null && !styles.includes(style)) styles[cluster] = style;
  }
  let unused = fitted.k;
  return styles.map((style) => style ?? unused++);
}

function fromList({ k, clusters, sizes }) {
  const styles = matchStyles(clusters, sizes.length);
  return {
    k,
    name: "a full clustering",
    sizes: new Map(sizes.entries()),
    styleOf: (cluster) => styles[cluster],
    clusterOf: (node) => clusters[node],
  };
}

// At one k, the fit comes before a full clustering, and that before a level.
const byK = new Map([...levels.map(fromLevel), ...listed.map(fromList), fitted].map((one) => [one.k, one]));
export const clusterings = [...byK.values()].sort((a, b) => a.k - b.k);
