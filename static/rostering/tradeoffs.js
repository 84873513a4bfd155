// A click near a point presses its button in the table, which is also the keyboard's way.
const REACH = 28;

document.addEventListener("click", (event) => {
  const points = event.target.closest(".front svg")?.querySelectorAll("[data-point]") ?? [];
  const distance = (point) => {
    const box = point.getBoundingClientRect();
    return Math.hypot(box.x + box.width / 2 - event.clientX, box.y + box.height / 2 - event.clientY);
  };
  const [nearest] = [...points].sort((one, other) => distance(one) - distance(other));
  if (nearest && distance(nearest) <= REACH) {
    document.querySelector(`button[name=point][value="${nearest.dataset.point}"]`).click();
  }
});
