// Users' text reaches the page only through textContent, so it is never read as markup.

import { colourOf, shapeOf } from "./colours.js";

export const byId = (id) => document.getElementById(id);

export function add(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

export function addButton(parent, text, title, onClick) {
  const button = add(parent, "button", text);
  button.title = title;
  button.onclick = onClick;
  return button;
}

export function addSwatch(parent, style, text) {
  add(parent, "span", "●■▲"[shapeOf(style)], "swatch").style.color = colourOf(style);
  parent.append(text);
}
