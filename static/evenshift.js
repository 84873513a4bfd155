// What every page shares: confirmations, copying, the sheet, and word of a failed save.

const DOUBLE_CLICK = 2500;
const sentAt = new WeakMap();

document.addEventListener("submit", (event) => {
  if (event.defaultPrevented) return;
  const question = event.submitter?.dataset.confirm;
  const isRepeat = Date.now() - sentAt.get(event.target) < DOUBLE_CLICK;
  if (isRepeat || (question && !confirm(question))) event.preventDefault();
  else sentAt.set(event.target, Date.now());
});

// Reloading a page with a link to copy must not post again, which would replace the link.
if (document.querySelector("[data-copy]")) history.replaceState(null, "", location.href);

document.addEventListener("click", async (event) => {
  const copier = event.target.closest("[data-copy]");
  if (copier) {
    const field = document.getElementById(copier.dataset.copy);
    field.select();
    // The clipboard exists only on secure pages; elsewhere the selection is there to copy.
    if (navigator.clipboard) {
      await navigator.clipboard.writeText(field.value);
      copier.textContent = copier.dataset.copied;
    }
  }
  if (event.target.matches("dialog") || event.target.closest("[data-close]")) {
    event.target.closest("dialog").close();
  }
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(event.target)) menu.open = false;
  }
});

// A reply that fills the sheet opens it, and any other reply to a form in it closes it.
let opener = null;
document.addEventListener("htmx:afterSwap", (event) => {
  const sheet = document.getElementById("sheet");
  if (!sheet) return;
  if (event.detail.target === sheet) {
    if (!sheet.open) {
      opener = document.activeElement.id;
      sheet.showModal();
    }
  } else if (sheet.open && event.detail.requestConfig?.verb === "post") {
    sheet.close();
    document.getElementById(opener)?.focus();
  }
});

document.addEventListener("htmx:afterRequest", (event) => {
  if (event.detail.requestConfig.verb !== "get" || event.detail.successful) {
    document.getElementById("offline").hidden = Boolean(event.detail.successful);
  }
});

// A session that ended sends htmx to the sign-in page, which must not land inside this one.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (new URL(event.detail.xhr.responseURL).searchParams.has("next")) {
    event.preventDefault();
    location.reload();
  }
});

document.querySelector(".tabs [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
