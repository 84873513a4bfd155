// Taps on a proposal's days wait here while the server cannot save, and go again in their order.
// Each sets a day to a value, so one that did arrive after all does no harm.

const PAUSE = 2000;
const AWAY = [502, 503, 504];
const toast = document.getElementById("kept");
const kept = [];

const isTap = ({ verb, path }, target) => verb === "post" && target?.id === "editor" && /\/days\/\d+\/$/.test(path);

function keep({ path, formData }) {
  if (kept.push({ path, values: Object.fromEntries(formData) }) === 1) setTimeout(sendFirst, PAUSE);
  document.querySelector("dialog[open]")?.close();
  toggleToast("away", false);
  toggleToast("offline", false);
  toggleToast("kept", true);
}

function sendFirst() {
  const { path, values } = kept[0];
  htmx.ajax("POST", path, { source: toast, target: "#editor", swap: "outerHTML", values }).catch(() => {});
}

document.addEventListener("htmx:beforeRequest", (event) => {
  const { requestConfig, target, elt } = event.detail;
  if (!kept.length || elt === toast || !isTap(requestConfig, target)) return;
  event.preventDefault();
  keep(requestConfig);
});

document.addEventListener("htmx:afterRequest", ({ detail: { requestConfig, target, xhr } }) => {
  const isAway = AWAY.includes(xhr.status);
  if (requestConfig.elt === toast) {
    const isAnswered = xhr.status && !isAway;
    if (isAnswered) kept.shift();
    else toggleToast("offline", false);
    if (kept.length) setTimeout(sendFirst, isAnswered ? 0 : PAUSE);
    toggleToast("kept", kept.length > 0);
  } else if (isAway && isTap(requestConfig, target)) {
    keep(requestConfig);
  }
  if (kept.length) toggleToast("away", false);
});

addEventListener("beforeunload", (event) => kept.length && event.preventDefault());
