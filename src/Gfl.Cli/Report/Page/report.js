// Builds the page from top to bottom.

import { addEmbedding, addResiduals, addScores, addSeries } from "./charts.js";
import { setUpControls } from "./controls.js";
import { data, nodes, summary } from "./data.js";
import { add, byId } from "./dom.js";
import { addMap } from "./map.js";
import { addClusterTable, addHeatMap } from "./markers.js";
import { count, rounded } from "./numbers.js";
import { addSamples } from "./samples.js";

const { settings } = summary;

function addHeadline() {
  byId("headline").textContent =
    `${summary.k} ${summary.k === 1 ? "cluster" : "clusters"} among ${count(summary.nodes)} nodes`;
  const facts = [
    `${count(summary.edges)} edges`,
    `${count(summary.attributes)} attributes`,
    `transform ${settings.transform}`,
    `preset ${settings.preset}`,
  ];
  byId("facts").textContent = facts.join(" · ");
}

function addNotices(section, kind) {
  const notices = summary.notices.filter((notice) => notice.kind === kind);
  section.hidden = notices.length === 0;
  for (const { text, code } of notices) add(add(section.querySelector("ul"), "li", `${text} `), "code", `[${code}]`);
}

async function addMaps() {
  byId("map").classList.toggle("row", data.maps.length > 1);
  for (const map of data.maps) await addMap(map);

  const [{ isLayout, yRunsDown }] = data.maps;
  const remarks = [
    isLayout && "The nodes have no coordinates, so they are laid out by their distances in the graph.",
    yRunsDown && "This is taken for tissue, so y runs downwards, as in a slide's image.",
    nodes.length < summary.nodes && `The pictures show a random ${count(nodes.length)} of the nodes.`,
    "To zoom, double-click, or hold Ctrl and turn the wheel. Then drag to move.",
  ];
  byId("map-note").textContent = remarks.filter(Boolean).join(" ");
}

function addChoices() {
  const isPaper = settings.preset === "paper";
  const tried = summary.lambda_scores.map(({ lambda }) => lambda);
  const isInterpolated = summary.lambda > 0 && tried.length > 0 && !tried.includes(summary.lambda);
  const ending = summary.status === "converged" ? "converged" : "ran to its limit of iterations";
  const remarks = [
    `The penalty lambda, which sets how much neighbours are pulled together, is ${rounded(summary.lambda)}.`,
    isInterpolated && "The search ignores gains under half a per cent, and ends between the values that it tried.",
    `The fit ${ending}.`,
  ];
  byId("convergence").textContent = remarks.filter(Boolean).join(" ");
  addScores("lambda", "held-out log-likelihood", summary.lambda_scores, summary.lambda);
  addScores("k", isPaper ? "silhouette" : "penalised held-out log-likelihood", summary.k_scores, summary.k);
  addResiduals(summary.residuals);
}

// A fit from Python or R has no command that could be run again.
function describeSettings() {
  const used = Object.entries({ seed: summary.seed, device: summary.device, ...settings, lambda: summary.lambda });
  return used
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
    .join(", ");
}

addHeadline();
addNotices(byId("warnings"), "warning");
setUpControls();
await addMaps();
addEmbedding();
addClusterTable();
if (data.series) addSeries(data.series);
if (data.markers) addHeatMap();
if (data.samples.length > 1) addSamples();
addNotices(byId("notes"), "note");
addChoices();
byId("command").textContent = data.command ?? describeSettings();
document.body.ariaBusy = "false";
