// What panels use of the session.
export { editDocument, editSource, type OpenOptions, openDocument } from "./document.ts";
export { markedLine, type Starter, starter, useStepText } from "./hooks.ts";
export { activeTab, goToSource, showTab, wideTab, zoomTo } from "./navigation.ts";
export { pause, play, requestedSpeed, skipWaits } from "./playback.ts";
export { type Scouted, scout, useAsync } from "./scout.ts";
export * from "./state.ts";
export { goTo, goToEnd, runToBeam, runToWrite, stepBack, stepClock, stepPixel } from "./steps.ts";
export { replay, resume, runUntil, seek } from "./timeline.ts";
