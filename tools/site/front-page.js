/**
 * What a visitor to the site's own address sees. The first manifest is the usual one.
 * @type {(manifests: string[], hasPlayground: boolean) => string}
 */
function frontPage(manifests, hasPlayground) {
  const [manifest, ...fallback] = manifests.map((name) => `<a href="${name}" download>${name}</a>`);
  const paragraphs = [
    "Panel econometrics in Excel: smooth transition regression, local projections and panel tools.",
    hasPlayground && '<a href="playground/index.html">Try it in your browser</a>. Your data stays on your machine.',
    `To install it in Excel on the web, save ${manifest}, then choose Home &gt; Add-ins &gt; More Settings &gt; ` +
      "Upload My Add-in. The project's docs/install.md has the steps for Windows, Mac and organisations.",
    fallback.length > 0 && `If Excel doesn't know the functions, install these instead: ${fallback.join(", ")}.`,
    '<a href="help/index.html">The functions</a>',
  ];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Panelsheet</title>
<link rel="stylesheet" href="help/help.css">
<main>
<h1>Panelsheet</h1>
${paragraphs.flatMap((text) => (text ? `<p>${text}</p>` : [])).join("\n")}
</main>
</html>
`;
}

module.exports = { frontPage };
