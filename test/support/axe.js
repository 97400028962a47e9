const { source } = require("axe-core");

/** What axe finds in the elements that `selector` matches, by all of its rules or only by `rules`. */
async function axeViolations(page, selector, rules) {
  // Evaluating the source, unlike a script tag, is outside the page's content security policy.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(source);
  return page.evaluate(
    async ([wanted, runOnly]) => {
      // A colour that is on its way to another may have any contrast.
      const ending = document.getAnimations().filter(({ effect }) => effect.getTiming().iterations !== Infinity);
      await Promise.allSettled(ending.map(({ finished }) => finished));
      const options = { resultTypes: ["violations"], ...(runOnly && { runOnly }) };
      const { violations } = await window.axe.run([...document.querySelectorAll(wanted)], options);
      return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    },
    [selector, rules],
  );
}

module.exports = { axeViolations };
