// The offline page stands at the address that was asked for, and gives way once the server answers.

const RETRY = 5000;
const { health, ownAddress } = document.body.dataset;
const retry = () => (location.pathname === ownAddress ? location.replace("/") : location.reload());

async function retryIfBack() {
  const reply = !document.hidden && (await fetch(health).catch(() => null));
  if (reply?.ok) retry();
}

document.getElementById("retry").addEventListener("click", retry);
addEventListener("online", retryIfBack);
setInterval(retryIfBack, RETRY);
