// Progress must not seem to go on when the server has stopped answering.
const offline = document.getElementById("offline");
const progress = document.getElementById("progress");
let isLeaving = false;

progress.addEventListener("htmx:afterRequest", ({ detail }) => {
  // The login has expired or the work is gone, and the whole page explains which.
  const isShut = [401, 403, 404].includes(detail.xhr.status);
  isLeaving = isShut || Boolean(detail.xhr.getResponseHeader("HX-Refresh"));
  if (isShut) location.reload();
  else offline.hidden = isLeaving || Boolean(detail.successful);
});

// The next page may take seconds, and each further answer would ask for it anew.
progress.addEventListener("htmx:beforeRequest", (event) => {
  if (isLeaving) event.preventDefault();
});

addEventListener("pageshow", () => {
  isLeaving = false;
});
