// Every month by keyboard: one stop for Tab, and arrows within it. Under `data-shifts`, typing too.

import { inTurn, shiftTyper } from "./typing.js";

const DAYS = "button.day:enabled, a.day[href]";
const WEEK = 7;

let currentId = null; // by id, since each save replaces the days
let typedOn = null;

const save = (day, shift) =>
  inTurn("POST", day.getAttribute("hx-get"), { target: "#editor", swap: "outerHTML", values: { shift } });
const codes = () => document.querySelector("#editor[data-shifts]")?.dataset.shifts.split(" ") ?? [];
const typer = shiftTyper(codes, (code) => save(typedOn, code));

function leaveOneStop() {
  for (const month of document.querySelectorAll(".month")) {
    const days = [...month.querySelectorAll(DAYS)];
    const stop =
      days.find((day) => day === document.activeElement || day.id === currentId) ??
      days.find((day) => day.matches(".today")) ??
      days[0];
    for (const day of days) day.tabIndex = day === stop ? 0 : -1;
  }
}

/** The day to which a key leads: that same day at an edge, and null if the key leads nowhere. */
function destination(day, key, toTheEnd) {
  const squares = [...day.closest(".month").children];
  const at = squares.indexOf(day);
  const start = at - (at % WEEK);
  const week = toTheEnd ? squares : squares.slice(start, start + WEEK);
  const column = squares.filter((_, index) => index % WEEK === at % WEEK);
  const way = {
    ArrowLeft: squares.slice(0, at).reverse(),
    ArrowRight: squares.slice(at + 1),
    ArrowUp: column.slice(0, column.indexOf(day)).reverse(),
    ArrowDown: column.slice(column.indexOf(day) + 1),
    Home: week,
    End: [...week].reverse(),
    PageUp: column,
    PageDown: [...column].reverse(),
  }[key];
  return way ? (way.find((square) => square.matches(DAYS)) ?? day) : null;
}

document.addEventListener("keydown", (event) => {
  const { key, target: day } = event;
  if (!day.matches(".month > .day") || event.altKey) return;
  const command = event.ctrlKey || event.metaKey;
  const next = destination(day, key, command);
  if (next) {
    typer.finish();
    next.focus();
  } else if (command || !day.closest("[data-shifts]")) {
    return;
  } else if (key === "Enter" || key === " ") {
    typer.finish();
    inTurn("GET", day.getAttribute("hx-get"), { target: "#sheet" });
  } else if (key === "Delete" || key === "Backspace") {
    typer.cancel();
    save(day, "");
  } else if (key === "Escape") {
    typer.cancel();
  } else if (key.length === 1) {
    typedOn = day;
    typer.type(key);
  } else {
    return;
  }
  event.preventDefault();
});

document.addEventListener("focusin", (event) => {
  if (!event.target.matches(".month > .day")) return;
  currentId = event.target.id || null;
  leaveOneStop();
});
document.addEventListener("htmx:afterSwap", leaveOneStop);
leaveOneStop();
