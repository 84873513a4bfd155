// Evenshift as an installed app, which has no reload button and may stay open for days.

const FRESH_FOR = 5 * 60 * 1000;
const loadedAt = Date.now();

// Browsers have service workers only over HTTPS and on localhost.
navigator.serviceWorker?.register(document.currentScript.dataset.worker).catch(console.warn);

function refreshIfOld() {
  const notice = document.querySelector("[data-when-old]");
  if (!notice || document.hidden || Date.now() - loadedAt < FRESH_FOR) return;
  if (navigator.onLine && !document.querySelector("dialog[open]")) location.reload();
  else notice.hidden = false;
}
document.addEventListener("visibilitychange", refreshIfOld);
addEventListener("online", refreshIfOld);

addEventListener("beforeinstallprompt", (offer) => {
  const button = document.getElementById("install");
  if (!button) return;
  button.hidden = false;
  button.onclick = () => {
    button.hidden = true;
    offer.prompt();
  };
});
