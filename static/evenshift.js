// What every page shares: confirmations, copying, the sheet, the focus, and word of a failed save.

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
  if (event.target.closest("[data-print]")) print();
  if (event.target.matches("dialog") || event.target.closest("[data-close]")) {
    event.target.closest("dialog").close();
  }
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(event.target)) menu.open = false;
  }
});

document.addEventListener("keydown", (event) => {
  const menu = document.querySelector("details.menu[open]");
  if (event.key === "Escape" && menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (step && event.target.matches("dialog .options button")) {
    const options = [...event.target.closest(".options").querySelectorAll("button:enabled")];
    options.at((options.indexOf(event.target) + step) % options.length).focus();
    event.preventDefault();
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
      const chosen = sheet.querySelector("[autofocus]") ?? sheet.querySelector(".options [aria-pressed=true]");
      (chosen ?? sheet.querySelector(".options [aria-pressed]"))?.focus();
    }
  } else if (sheet.open && event.detail.requestConfig?.verb === "post") {
    sheet.close();
    document.getElementById(opener)?.focus();
  }
});

// htmx gives the focus back by id. Where the element is gone for good, what took its place gets it.
const heldFocus = new WeakSet();
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.contains(document.activeElement)) heldFocus.add(detail.xhr);
});
document.addEventListener("htmx:afterSettle", ({ detail, target }) => {
  if (!heldFocus.has(detail.xhr) || document.activeElement !== document.body) return;
  const heir = target.querySelector('[tabindex="0"]') ?? target;
  if (heir.tabIndex < 0) heir.tabIndex = -1;
  heir.focus({ preventScroll: true });
});

// As a popover, since nothing else shows above an open sheet.
function toggleToast(id, shown) {
  const toast = document.getElementById(id);
  toast.hidden = !shown;
  toast.togglePopover?.(shown);
}

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  const isSave = detail.requestConfig.verb !== "get";
  const isAway = detail.xhr.status === 503;
  const hasFailed = !detail.successful && !isAway;
  toggleToast("away", isAway);
  if (isSave || detail.successful) toggleToast("offline", hasFailed);
  toggleToast("not-opened", !isSave && hasFailed && detail.target?.id === "sheet");
});

// A session that ended sends htmx to the sign-in page, which must not land inside this one.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (new URL(event.detail.xhr.responseURL).searchParams.has("next")) {
    event.preventDefault();
    location.reload();
  }
});

document.querySelector(".tabs [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
