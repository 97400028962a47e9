/* What `npm run test:excel` runs. On the fake, attach.browser.test.js runs a part of it. */
const { workbookContract } = require("../../workbook-contract/suite");
const { attach } = require("./attach");

let host;
beforeAll(async () => (host = await attach(process.env.PANELSHEET_DEBUGGING_PORT)));
afterAll(() => host?.close());

test("the self-check passes", async () => {
  const report = await host.selfCheck();
  process.stdout.write(`${report}\n`);
  expect(report).toMatch(/\n(\d+) of \1 checks passed\.$/);
}, 900_000);

describe("the workbook contract", () => workbookContract(async () => ({ ...host, close() {} })));
