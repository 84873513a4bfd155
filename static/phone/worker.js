// The service worker. rostering/phone/views.py serves it, and defines KEPT.
// It keeps only the offline page, which is the same for everyone. Every other page comes from the
// server or not at all, so none can be out of date or be somebody else's.

async function keep() {
  const requests = [KEPT.page, ...KEPT.files].map((url) => new Request(url, { cache: "reload" }));
  await (await caches.open(KEPT.cache)).addAll(requests);
  await self.skipWaiting();
}

async function takeOver() {
  const outdated = (await caches.keys()).filter((name) => name !== KEPT.cache);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.registration.navigationPreload?.enable(); // a page need not wait for this worker to start
  await self.clients.claim();
}

async function pageOrOffline(event) {
  try {
    return (await event.preloadResponse) ?? (await fetch(event.request));
  } catch {
    return (await caches.match(KEPT.page, { ignoreVary: true })) ?? Response.error();
  }
}

self.addEventListener("install", (event) => event.waitUntil(keep()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname, search } = new URL(request.url);
  // A form is left to the browser, which can send it again with what was typed.
  if (request.method !== "GET") return;
  if (request.mode === "navigate") {
    event.respondWith(pageOrOffline(event));
  } else if (KEPT.files.includes(pathname + search)) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  }
});
