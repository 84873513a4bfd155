// Painting the week: by thumb, mouse or keyboard. Strokes show at once, and are saved in order.

const form = document.getElementById("painting");
if (form) begin();

function begin() {
  const cells = [...form.querySelectorAll("button[name=cell]")];
  const brushes = [...form.elements.mark];
  const summary = document.getElementById("paint-summary");
  const adjacent = document.getElementById("adjacent");
  let saved = Object.fromEntries(cells.map((cell) => [cell.value, cell.dataset.mark]));
  let savedAdjacent = adjacent.elements.adjacent.checked;
  let queue = Promise.resolve();
  let waiting = 0;
  let stroke = null;

  function show(cell, mark) {
    const name = brushes.find((brush) => brush.value === mark).dataset.name;
    cell.dataset.mark = mark;
    cell.setAttribute("aria-label", `${cell.dataset.name}: ${name}`);
  }

  async function post(body) {
    const headers = { "HX-Request": "true" };
    const reply = await fetch(form.action, { method: "POST", body, headers, keepalive: true });
    // A refusal, or a session that has ended: the page itself will say which.
    if (reply.redirected || reply.headers.has("HX-Refresh")) location.reload();
    const answer = await reply.json();
    saved = answer.marks;
    summary.textContent = `${form.dataset.saved} ${answer.summary}`;
  }

  function save(body, onSaved = () => {}) {
    waiting += 1;
    queue = queue.then(async () => {
      const failed = await post(body).then(onSaved, () => true);
      if (failed) summary.textContent = "";
      toggleToast("offline", failed === true);
      // What shows in the end is what the server holds, also after a failure.
      if (--waiting || stroke) return;
      for (const cell of cells) show(cell, saved[cell.value] ?? cell.dataset.mark);
      adjacent.elements.adjacent.checked = savedAdjacent;
    });
  }

  function paint(painted, mark) {
    const body = new FormData(form);
    body.set("mark", mark);
    for (const cell of painted) {
      show(cell, mark);
      body.append("cell", cell.value);
    }
    save(body);
  }

  // One tap on a block that has the brush's mark already takes it off again.
  function toggle(cell, was = cell.dataset.mark) {
    const brush = form.elements.mark.value;
    paint([cell], was === brush ? "possible" : brush);
  }

  function reach(x, y) {
    const cell = document.elementFromPoint(x, y)?.closest("button[name=cell]");
    if (!cell) return;
    stroke.cells.add(cell);
    show(cell, stroke.mark);
  }

  form.addEventListener("pointerdown", (event) => {
    const cell = event.target.closest("button[name=cell]");
    if (!cell || event.button || stroke) return;
    const { pointerId, clientX: x, clientY: y } = event;
    const mark = form.elements.mark.value;
    stroke = { pointerId, x, y, mark, was: cell.dataset.mark, cells: new Set([cell]) };
    show(cell, mark);
  });

  document.addEventListener("pointermove", ({ pointerId, clientX: x, clientY: y }) => {
    if (stroke?.pointerId !== pointerId) return;
    // A quick thumb passes whole blocks between two events.
    const steps = Math.ceil(Math.hypot(x - stroke.x, y - stroke.y) / 8);
    for (let step = 1; step <= steps; step++) {
      reach(stroke.x + ((x - stroke.x) * step) / steps, stroke.y + ((y - stroke.y) * step) / steps);
    }
    Object.assign(stroke, { x, y });
  });

  // Chromium takes a quick stroke for a fling, and would swallow the next tap to stop it.
  form.addEventListener("touchmove", (event) => stroke && event.preventDefault(), { passive: false });

  for (const ending of ["pointerup", "pointercancel"]) {
    document.addEventListener(ending, (event) => {
      if (stroke?.pointerId !== event.pointerId) return;
      const { cells: painted, mark, was } = stroke;
      stroke = null;
      if (painted.size > 1) paint(painted, mark);
      else toggle([...painted][0], was);
    });
  }

  // Only a click by keyboard or screen reader is left to do here: a pointer's has painted already.
  form.addEventListener("click", (event) => {
    const cell = event.target.closest("button[name=cell]");
    if (!cell) return;
    event.preventDefault();
    if (!event.detail) toggle(cell);
  });

  function neighbour(cell, [across, down]) {
    const rows = cell.closest("tbody").rows;
    let column = cell.parentElement.cellIndex;
    let row = cell.closest("tr").sectionRowIndex;
    for (let place; (place = rows[(row += down)]?.cells[(column += across)]); ) {
      if (place.querySelector("button")) return place.querySelector("button");
    }
    // Nothing lies straight ahead: go on in reading order, so that every block can be reached.
    return across ? cells[cells.indexOf(cell) + across] : undefined;
  }

  const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  form.addEventListener("keydown", (event) => {
    const cell = event.target;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter" && brushes.includes(cell)) event.preventDefault();
    if (!cells.includes(cell)) return;
    const brush = brushes[Number(event.key) - 1];
    if (brush) {
      brush.checked = true;
      paint([cell], brush.value);
    } else if (STEPS[event.key]) {
      event.preventDefault();
      const next = neighbour(cell, STEPS[event.key]);
      next?.focus();
      if (next && event.shiftKey) paint([cell, next], form.elements.mark.value);
    }
  });

  function makeTabStop(stop) {
    for (const cell of cells) cell.tabIndex = cell === stop ? 0 : -1;
  }
  makeTabStop(cells[0]);
  form.addEventListener("focusin", ({ target }) => cells.includes(target) && makeTabStop(target));

  adjacent.addEventListener("change", ({ target: { checked } }) => {
    save(new FormData(adjacent), () => void (savedAdjacent = checked));
  });
}
