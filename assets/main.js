// Starts the page once Dash has laid out its frame.

import { Address } from "./address.js";
import { Alerts } from "./alerts.js";
import { startAnnouncing } from "./announcer.js";
import { showControls } from "./controls.js";
import { startExports } from "./exports.js";
import { roundTo, writeNumber } from "./format.js";
import { listenForThrows } from "./handle.js";
import { listenForKeys } from "./keys.js";
import { startLessons } from "./lessons.js";
import { startModes } from "./modes.js";
import { followLinks, resetButton } from "./navigation.js";
import { Session } from "./session.js";
import { startSharing } from "./share.js";
import { stockSliders } from "./slider.js";
import { Stage } from "./stage.js";
import { Theme } from "./theme.js";

const byId = (id) => document.getElementById(id);

function start() {
  const alerts = new Alerts(byId("alerts"));
  const stage = new Stage(byId("stage"), (plot, { x, y, dx, dy }) => {
    const place = [roundTo(x, dx), roundTo(y, dy)].map(writeNumber).join(":");
    if (plot.spec.click) session.edit(plot.spec.click, place);
  });
  const session = new Session(stage, alerts);
  const theme = new Theme(stage, JSON.parse(byId("looks").dataset.looks));
  session.addEventListener("reply", ({ detail }) => {
    if (detail.opened) theme.restore(detail.viewing.theme);
  });
  listenForThrows(stage.plots.right, session);
  stockSliders(byId("spare-sliders"));
  showControls(session, alerts);
  const address = new Address(session);
  address.sources.push(() => theme.linkParts());
  theme.addEventListener("change", () => address.write());
  const app = { session, stage, address, alerts, theme, tools: byId("tools") };

  followLinks(app);
  app.lessons = startLessons(app);
  startSharing(app);
  startExports(app);
  app.tools.append(resetButton(app), theme.button);
  app.modes = startModes(app);
  listenForKeys(app);
  startAnnouncing(app);

  dash_clientside.apsides = { replied: (answer) => session.gate.replied(answer) };
  session.open(location.search);
}

function frameIsReady() {
  const shelf = byId("spare-sliders");
  return shelf?.querySelectorAll("[role=slider]").length === (shelf?.children.length ?? -1);
}

const watcher = new MutationObserver(startWhenReady);

function startWhenReady() {
  if (!frameIsReady()) return;
  watcher.disconnect();
  start();
}

watcher.observe(document.body, { childList: true, subtree: true });
startWhenReady();
