/** Office.js loads its own parts from these. Its telemetry goes elsewhere, and is blocked. */
const OFFICE_HOSTS = "https://officeapis.public.onecdn.static.microsoft https://appsforoffice.microsoft.com";
const OFFICE_SCRIPTS = `${OFFICE_HOSTS} https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js`;

/** Nothing can be reached but the add-in's own site and Office.js. Fluent UI and Plotly write their styles inline. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  `script-src 'self' 'wasm-unsafe-eval' ${OFFICE_SCRIPTS}`,
  // Under a web host that it doesn't know, Office.js asks for the user's trust in a frame of its own.
  `frame-src ${OFFICE_HOSTS}`,
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

module.exports = { CONTENT_SECURITY_POLICY };
