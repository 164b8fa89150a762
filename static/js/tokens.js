// Signing in again, in any tab, replaces the CSRF token that this page was drawn with.

export const currentToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];

addEventListener("formdata", ({ formData }) => {
  if (formData.has("csrfmiddlewaretoken") && currentToken()) formData.set("csrfmiddlewaretoken", currentToken());
});
