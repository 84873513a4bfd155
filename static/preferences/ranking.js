// Putting a list in order: by dragging, by its arrow buttons, or by the arrow keys.

const list = document.querySelector(".ranking");
const placeOf = (item) => [...list.children].indexOf(item);

// The others move around the item, which so keeps its focus and its hold on the pointer.
function move(item, step) {
  const other = step < 0 ? item.previousElementSibling : item.nextElementSibling;
  if (!other) return false;
  const from = other.offsetTop;
  if (step < 0) item.after(other);
  else item.before(other);
  slide(other, from);
  document.getElementById("moved").textContent = list.dataset.moved
    .replace("{place}", placeOf(item) + 1)
    .replace("{name}", () => item.dataset.name);
  return true;
}

function slide(item, from) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  item.animate({ translate: [`0 ${from - item.offsetTop}px`, "0 0"] }, 140);
}

function step(item, direction) {
  const from = item.offsetTop;
  if (move(item, direction)) slide(item, from);
}

list.addEventListener("click", (event) => {
  const button = event.target.closest("[data-step]");
  if (button) step(button.closest("li"), Number(button.dataset.step));
});

list.addEventListener("keydown", (event) => {
  const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!direction) return;
  event.preventDefault();
  step(event.target.closest("li"), direction);
});

let drag = null;

list.addEventListener("pointerdown", (event) => {
  const item = event.target.closest("li");
  if (!item || drag || event.button || event.target.closest("[data-step]")) return;
  drag = { item, pointer: event.pointerId, grasp: event.pageY - item.offsetTop };
  item.setPointerCapture(event.pointerId);
  item.classList.add("held");
});

list.addEventListener("pointermove", (event) => {
  if (event.pointerId !== drag?.pointer) return;
  const { item, grasp } = drag;
  const offset = () => event.pageY - grasp - item.offsetTop;
  const direction = Math.sign(offset());
  while (direction * offset() > item.offsetHeight * 0.6 && move(item, direction));
  item.style.translate = `0 ${offset()}px`;
});

for (const end of ["pointerup", "pointercancel"]) {
  list.addEventListener(end, (event) => {
    if (event.pointerId !== drag?.pointer) return;
    drag.item.classList.remove("held");
    drag.item.style.translate = "";
    drag = null;
  });
}
