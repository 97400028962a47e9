const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "../..");
const sources = ["src", "workbook", "taskpane", "functions", "playground", "node"].flatMap((folder) =>
  readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(root, folder, name)),
);
const DECLARED = /^export (?:abstract |async )?(?:const|function\*?|class|interface|type) (\w+)/gm;

test("no exported name means two things", () => {
  const homes = new Map();
  for (const file of sources.filter((name) => /\.tsx?$/.test(name)))
    for (const [, name] of readFileSync(file, "utf8").matchAll(DECLARED))
      homes.set(name, new Set(homes.get(name)).add(file));
  expect(homes.size).toBeGreaterThan(1000);
  expect([...homes].filter(([, files]) => files.size > 1)).toEqual([]);
});
