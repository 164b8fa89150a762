// A memo's progress must not seem to go on when the server has stopped answering.
const offline = document.getElementById("offline");

document.getElementById("progress").addEventListener("htmx:afterRequest", ({ detail }) => {
  // The login has expired or the memo is gone, and the whole page explains which.
  if ([401, 403, 404].includes(detail.xhr.status)) location.reload();
  else offline.hidden = Boolean(detail.successful);
});
