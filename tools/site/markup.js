/** Text for an element or an attribute, in HTML or XML. @type {(text: string) => string} */
const escapeMarkup = (text) => String(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

module.exports = { escapeMarkup };
