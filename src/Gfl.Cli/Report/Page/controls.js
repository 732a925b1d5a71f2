// The controls above the map. Confidence and markers belong to the fitted clustering, so they bring it back.

import { clusterings, fitted } from "./clusterings.js";
import { data } from "./data.js";
import { add, addButton, addSwatch, byId } from "./dom.js";
import { count } from "./numbers.js";
import { changeView, followView, measures, view } from "./view.js";

export function colourBy(measure) {
  const stays = measure === null || view.clustering === fitted;
  changeView(stays ? { measure } : { measure, clustering: fitted, isolated: null });
}

function setUpColouring() {
  const select = byId("colouring");
  const choices = [null, ...measures];
  for (const measure of choices) add(select, "option", measure?.name ?? "Cluster");
  select.onchange = () => colourBy(choices[select.selectedIndex]);
  followView(() => {
    select.selectedIndex = choices.indexOf(view.measure);
  });
}

function setUpSlider() {
  const slider = byId("level");
  slider.max = clusterings.length - 1;
  slider.oninput = () => changeView({ clustering: clusterings[slider.value], isolated: null, measure: null });
  followView(() => {
    slider.value = clusterings.indexOf(view.clustering);
    byId("level-name").textContent = `${view.clustering.k}, ${view.clustering.name}`;
  });
}

function legendButtons(clustering) {
  byId("legend").replaceChildren();
  const buttons = new Map();
  for (const [cluster, size] of clustering.sizes) {
    const toggle = () => changeView({ isolated: view.isolated === cluster ? null : cluster });
    const button = addButton(byId("legend"), "", `Isolate cluster ${cluster}`, toggle);
    addSwatch(button, clustering.styleOf(cluster), `${cluster} `);
    add(button, "small", `(${count(size)})`);
    buttons.set(cluster, button);
  }
  return buttons;
}

function setUpLegend() {
  let shown = {};
  followView(() => {
    // A button that is made anew would lose the keyboard's focus.
    if (shown.clustering !== view.clustering) {
      shown = { clustering: view.clustering, buttons: legendButtons(view.clustering) };
    }
    for (const [cluster, button] of shown.buttons) button.ariaPressed = String(cluster === view.isolated);
  });
}

export function setUpControls() {
  setUpColouring();
  setUpSlider();
  setUpLegend();
  byId("numbers").onchange = (event) => changeView({ showsNumbers: event.target.checked });
  byId("image").onchange = (event) => changeView({ showsImage: event.target.checked });
  byId("opacity").oninput = (event) => changeView({ opacity: Number(event.target.value) });
  byId("image-controls").hidden = !data.maps.some((map) => map.image);
}
