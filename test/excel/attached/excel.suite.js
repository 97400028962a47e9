/* What `npm run test:excel` runs. `npm test` runs it only through attach.test.js, on the fake. */
const { workbookContract } = require("../../workbook-contract/suite");
const { attach } = require("./attach");

let host;
beforeAll(async () => (host = await attach(process.env.PANELSHEET_DEBUGGING_PORT)), 240_000);
afterAll(() => host?.close());

test("the self-check passes", async () => {
  const report = await host.selfCheck();
  process.stdout.write(`${report}\n`);
  expect(report).toMatch(/\n(\d+) of \1 checks passed\.$/);
}, 900_000);

describe("the workbook contract", () => workbookContract(async () => ({ ...host, close() {} })));
