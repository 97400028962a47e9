const fs = require("node:fs");
const http = require("node:http");
const os = require("node:os");
const path = require("node:path");
const { startServer } = require("../../node/playground-server");

let root;
let folder;
let server;

beforeAll(async () => {
  root = fs.mkdtempSync(path.join(os.tmpdir(), "panelsheet-server-"));
  folder = path.join(root, "site");
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, "index.html"), "<p>page</p>");
  fs.writeFileSync(path.join(folder, "main.js"), "// script");
  fs.writeFileSync(path.join(root, "site-notes.txt"), "beside the folder");
  server = await startServer({ port: 0, folder });
});

afterAll(async () => {
  await server.close();
  fs.rmSync(root, { recursive: true });
});

/** Unlike `fetch`, this sends the path and the Host header exactly as given. */
function ask(address, options = {}) {
  return new Promise((resolve, reject) => {
    const request = http.request(server.url, { path: address, ...options }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") });
    });
    request.on("error", reject).end();
  });
}

test("serves its folder on the loopback address, under a policy that allows no other", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await ask("/?workbook=Examples")).toMatchObject({ status: 200, body: "<p>page</p>" });
  const { headers } = await ask("/main.js");
  expect(headers["content-type"]).toMatch(/^text\/javascript/);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'self';/);
  expect(headers["content-security-policy"]).not.toMatch(/https?:|\*|'unsafe-eval'/);
});

test("tells a browser that its copy of a file is current, until the file changes", async () => {
  const headers = { "if-none-match": (await ask("/main.js")).headers.etag };
  const policy = { "content-security-policy": expect.stringMatching(/^default-src/) };
  expect(await ask("/main.js", { headers })).toMatchObject({ status: 304, body: "", headers: policy });
  fs.writeFileSync(path.join(folder, "main.js"), "// edited");
  expect(await ask("/main.js", { headers })).toMatchObject({ status: 200, body: "// edited" });
});

test.each(["/../site-notes.txt", "/%2e%2e/site-notes.txt", "/..%5csite-notes.txt", "/%", "/%00", "/none.js", "/."])(
  "has no file at %s",
  async (address) => expect((await ask(address)).status).toBe(404),
);

test("answers only to its own host names, and only to reads", async () => {
  const statusFor = async (host) => (await ask("/", { headers: { host } })).status;
  expect(await statusFor("localhost:4780")).toBe(200);
  expect(await statusFor("site.example")).toBe(403);
  expect(await statusFor("localhost.example")).toBe(403);
  expect((await ask("/", { method: "POST" })).status).toBe(405);
});

test("a port that was asked for and can't be had is an error that says what to do", async () => {
  const port = Number(new URL(server.url).port);
  await expect(startServer({ port, folder })).rejects.toThrow(`Port ${port} is already in use. Set PORT`);
  await expect(startServer({ port: 70000, folder })).rejects.toThrow("from 0 to 65535");
});

test("without a port, a second server finds another", async () => {
  const servers = [await startServer({ folder }), await startServer({ folder })];
  await Promise.all(servers.map(({ close }) => close()));
  expect(servers[1].url).not.toBe(servers[0].url);
});

test("a missing build is an error that names the command", async () => {
  await expect(startServer({ port: 0, folder: root })).rejects.toThrow("npm run build");
});
