// Dresses a plot of a scene as a Plotly figure.

import { SUBSCRIPT } from "./dom.js";

const SCALED = new Set(["size", "width", "l", "r", "t", "b"]);
const isPlain = (value) => value?.constructor === Object;

function merged(base, extra) {
  const result = { ...base };
  for (const [key, value] of Object.entries(extra ?? {})) {
    result[key] = isPlain(value) ? merged(base?.[key], value) : value;
  }
  return result;
}

/** A copy of a style with its type, lines, markers and margins enlarged. */
function enlarged(style, scale) {
  const grow = ([key, value]) => {
    if (isPlain(value)) return [key, enlarged(value, scale)];
    if (!SCALED.has(key)) return [key, value];
    return [key, Array.isArray(value) ? value.map((each) => each * scale) : value * scale];
  };
  return Object.fromEntries(Object.entries(style).map(grow));
}

/** Plotly reads HTML tags in its labels, so all but our own subscripts are disarmed. */
export function lettering(text) {
  const plain = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return plain.replace(SUBSCRIPT, "<sub>$1</sub>");
}

export function labelPlaces(labels, look) {
  const each = (pick, none) => (labels.length ? labels.map(pick) : [none]);
  return {
    x: each((label) => label.x, null),
    y: each((label) => label.y, null),
    text: each((label) => lettering(label.text), ""),
    textposition: each((label) => label.side, "top center"),
    textfont: { color: each((label) => look.inks[label.ink], look.inks.text) },
  };
}

/** `places` holds the coordinates of each trace, and last those of the labels. */
export function figure(spec, places, view, look, scale) {
  const data = [...spec.traces, { role: "labels" }].map(({ role, style }, i) => {
    const dressed = enlarged(merged(look.roles[role], style), scale);
    return { type: "scatter", name: role, hoverinfo: "skip", ...merged(dressed, places[i]) };
  });
  const axis = (title, range) => ({ title: { text: lettering(title) }, range, autorange: false });
  const layout = {
    template: enlarged(look.template, scale),
    xaxis: axis(spec.x_title, view.slice(0, 2)),
    yaxis: axis(spec.y_title, view.slice(2)),
  };
  if (spec.equal) layout.yaxis.scaleanchor = "x";
  return { data, layout };
}
