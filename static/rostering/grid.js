// The planner's grid, by mouse and by keyboard. The server checks each edit and sends the board back.

import { inTurn, shiftTyper } from "./typing.js";

const editor = document.getElementById("editor");
const sheet = document.getElementById("sheet");
const PAGE = 10;

let place = { row: 0, day: 0 };
let amongGaps = false; // then the page must not jump back to the grid

const table = () => editor.querySelector("table.grid");
const frame = () => editor.querySelector(".grid-frame");
const rows = () => table().tBodies[0].rows;
const cellsOf = (row) => rows()[row]?.querySelectorAll(".cell") ?? [];
const cellAt = ({ row, day }) => cellsOf(row)[day];
const address = () => ({ member: rows()[place.row].dataset.member, day: place.day });

function goTo(next, { focus = true } = {}) {
  const cell = cellAt(next);
  if (!cell) return;
  const earlier = cellAt(place);
  place = next;
  cell.tabIndex = 0;
  frame().removeAttribute("tabindex");
  if (focus) cell.focus();
  if (earlier !== cell) earlier?.removeAttribute("tabindex");
}

function destination(key, toTheEnd) {
  const { row, day } = place;
  const lastRow = rows().length - 1;
  return {
    ArrowLeft: { row, day: day - 1 },
    ArrowRight: { row, day: day + 1 },
    ArrowUp: { row: row - 1, day },
    ArrowDown: { row: row + 1, day },
    Home: { row: toTheEnd ? 0 : row, day: 0 },
    End: { row: toTheEnd ? lastRow : row, day: cellsOf(row).length - 1 },
    PageUp: { row: Math.max(row - PAGE, 0), day },
    PageDown: { row: Math.min(row + PAGE, lastRow), day },
  }[key];
}

const send = (url, values) => inTurn("POST", url, { source: editor, target: "#board", swap: "outerHTML", values });
const edit = (values) => send(editor.dataset.edit, { ...address(), ...values });
const undo = () => send(editor.dataset.undo, {});
const openSheet = () => inTurn("GET", `${editor.dataset.cell}?${new URLSearchParams(address())}`, { target: "#sheet" });
const typer = shiftTyper(() => table().dataset.shifts.split(" "), (code) => edit({ code }));

editor.addEventListener("click", (event) => {
  typer.finish();
  amongGaps = Boolean(event.target.closest("#gaps"));
  if (event.target.closest("#undo")) return undo();
  const cell = event.target.closest("tbody .cell");
  if (!cell) return;
  goTo({ row: cell.parentElement.sectionRowIndex, day: cell.cellIndex - 1 });
  openSheet();
});

editor.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const command = event.ctrlKey || event.metaKey;
  const inGrid = target.matches(".cell") && !event.altKey;
  const next = inGrid && destination(key, command);
  if (inGrid) amongGaps = false;
  if (command && key === "z") {
    typer.finish();
    undo();
  } else if (next) {
    typer.finish();
    goTo(next);
  } else if (command || !inGrid) {
    return;
  } else if (key === "Enter") {
    typer.finish();
    openSheet();
  } else if (key === "Delete" || key === "Backspace") {
    typer.cancel();
    edit({ code: "" });
  } else if (key === "Escape") {
    typer.cancel();
  } else if (key === " ") {
    typer.finish();
    edit({ do: target.classList.contains("locked") ? "unlock" : "lock" });
  } else if (key.length === 1) {
    typer.type(key);
  } else {
    return;
  }
  event.preventDefault();
});

// The cell takes the focus back, unless it has gone on to something else meanwhile.
function resume() {
  const isLost = document.activeElement === document.body || sheet.contains(document.activeElement);
  goTo(place, { focus: isLost && !amongGaps });
}

let scrolled = [0, 0];
document.addEventListener("htmx:beforeSwap", () => {
  scrolled = [frame().scrollLeft, frame().scrollTop];
});
document.addEventListener("htmx:afterSwap", (event) => {
  if (event.detail.target.id !== "board") return;
  frame().scrollTo(...scrolled);
  resume();
});
sheet.addEventListener("close", resume);

goTo(place, { focus: false });
