// The planner's grid, by mouse and by keyboard. The server checks each edit and sends the board back.

const editor = document.getElementById("editor");
const sheet = document.getElementById("sheet");
const TYPING_PAUSE = 600;
const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

let place = { row: 0, day: 0 };
let typed = "";
let typingTimer;
let amongGaps = false; // then the page must not jump back to the grid
let edits = Promise.resolve();

const table = () => editor.querySelector("table.grid");
const frame = () => editor.querySelector(".grid-frame");
const rows = () => table().tBodies[0].rows;
const cellAt = ({ row, day }) => rows()[row]?.querySelectorAll(".cell")[day];
const address = () => ({ member: rows()[place.row].dataset.member, day: place.day });

function goTo(next, { focus = true } = {}) {
  const cell = cellAt(next);
  if (!cell) return;
  cellAt(place)?.removeAttribute("tabindex");
  place = next;
  cell.tabIndex = 0;
  frame().removeAttribute("tabindex");
  if (focus) cell.focus();
}

// One at a time and in order, so that fast typing loses nothing.
function send(url, values) {
  const post = () => htmx.ajax("POST", url, { source: editor, target: "#board", swap: "outerHTML", values });
  edits = edits.then(post, post);
}

const edit = (values) => send(editor.dataset.edit, { ...address(), ...values });
const undo = () => send(editor.dataset.undo, {});
const openSheet = () => htmx.ajax("GET", `${editor.dataset.cell}?${new URLSearchParams(address())}`, "#sheet");

function matches(text) {
  return table().dataset.shifts.split(" ").filter((code) => code.toLowerCase().startsWith(text));
}

function finishTyping() {
  clearTimeout(typingTimer);
  const code = typed && matches(typed).find((each) => each.length === typed.length);
  typed = "";
  if (code) edit({ code });
}

function type(letter) {
  typed = matches(typed + letter).length ? typed + letter : letter;
  clearTimeout(typingTimer);
  if (matches(typed).some((code) => code.length > typed.length)) {
    typingTimer = setTimeout(finishTyping, TYPING_PAUSE);
  } else {
    finishTyping();
  }
}

editor.addEventListener("click", (event) => {
  amongGaps = Boolean(event.target.closest("#gaps"));
  if (event.target.closest("#undo")) return undo();
  const cell = event.target.closest("tbody .cell");
  if (!cell) return;
  finishTyping();
  goTo({ row: cell.parentElement.sectionRowIndex, day: cell.cellIndex - 1 });
  openSheet();
});

editor.addEventListener("keydown", (event) => {
  if (event.target.matches(".cell")) amongGaps = false;
  const command = event.ctrlKey || event.metaKey;
  if (command && event.key === "z") {
    undo();
  } else if (command || event.altKey || !event.target.matches(".cell")) {
    return;
  } else if (event.key in STEPS) {
    finishTyping();
    goTo({ row: place.row + STEPS[event.key][0], day: place.day + STEPS[event.key][1] });
  } else if (event.key === "Enter") {
    openSheet();
  } else if (event.key === "Delete" || event.key === "Backspace") {
    edit({ code: "" });
  } else if (event.key === " ") {
    edit({ do: event.target.classList.contains("locked") ? "unlock" : "lock" });
  } else if (event.key.length === 1) {
    type(event.key.toLowerCase());
  } else {
    return;
  }
  event.preventDefault();
});

let scrolled = [0, 0];
document.addEventListener("htmx:beforeSwap", () => {
  scrolled = [frame().scrollLeft, frame().scrollTop];
});
document.addEventListener("htmx:afterSwap", (event) => {
  if (event.detail.target.id !== "board") return;
  frame().scrollTo(...scrolled);
  goTo(place, { focus: !amongGaps });
});
sheet.addEventListener("close", () => goTo(place, { focus: !amongGaps }));

goTo(place, { focus: false });
