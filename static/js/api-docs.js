// Starts Swagger UI. It keeps the token in memory only, and asks no outside validator.

const domNode = document.getElementById("docs");
SwaggerUIBundle({ domNode, url: domNode.dataset.description, validatorUrl: null, tryItOutEnabled: true });
