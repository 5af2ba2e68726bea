import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTable } from "../src/sweep/table/parse-table.ts";
import { readText } from "../src/sweep/table/read-text.ts";
import { scratchFile } from "./scratch.ts";

const read = async (content) => parseTable(await readText(scratchFile(content)));
const orbits = async (content) => (await read(content)).rows.map(({ line: _, ...row }) => row);
const utf16 = (text) => Buffer.from(text, "utf16le");
const PLAIN = "p,e\n10.125,0.5\n12,0\n";
const EXPECTED = [
  { p: 10.125, e: 0.5 },
  { p: 12, e: 0 },
];

test.each([
  ["commas", PLAIN],
  ["semicolons and decimal commas", "p;e\r\n10,125;0,5\r\n12;0\r\n"],
  ["tabs and decimal commas", "p\te\n10,125\t0,5\n12\t0\n"],
  ["spaces and decimal commas, with no header", "10,125 0,5\n12 0\n"],
  ["decimal commas in quotes", '"p","e"\n"10,125", "0,5"\n12,0'],
  ["aligned columns under a rule", "   p   \t e\n------  ---\n 10.125   .5\n 12.  \t-0.0\n"],
  ["a byte-order mark", `\ufeff${PLAIN}`],
  ["UTF-16", utf16(`\ufeff${PLAIN}`)],
  ["big-endian UTF-16", utf16(`\ufeff${PLAIN}`).swap16()],
  ["UTF-16 with no mark", utf16(PLAIN)],
  ["a Windows code page", Buffer.from("p;e;\xe9tiquette\n10.125\xa0;0.5;\xe9\n12;0;\n", "latin1")],
  ["carriage returns alone", PLAIN.replaceAll("\n", "\r")],
  ["Excel's separator line and empty cells", "sep=;\nRun 3 of 12;;\n;;\np;e;\n10.125;0.5;\n12;0;\n;;\n"],
  ["a title that names p and e", "Orbits in p and e\n\n10.125 0.5\n12 0\n"],
  ["a title padded by a spreadsheet, and no header", "My orbits,\n,\n10.125,0.5\n12,0\n"],
  ["comments of each kind", "# e p\n% x\np e\n10.125 0.5 # first\n! 9 0.1\n// y\n12 0 ! last\n"],
  ["a comment that reads like a header", "id p e x\n1 10.125 0.5 1\n# large e small p\n2 12 0 1\n"],
  ["headers in another case and order", "E,Name,P\n0.5,a,10.125\n0,b,12\n"],
  ["headers with units", "p [M]  Eccentricity\n10.125 0.5\n12 0\n"],
  ["a row of units", "p/M,e0\nM,-\n10.125,0.5\n12,0\n"],
  ["an energy beside the eccentricity", "E,L,p,e\n0.97,3.9,10.125,0.5\n0.96,4,12,0\n"],
  ["the index of pandas", ",p,e\n0,10.125,0.5\n1,12.0,0.0\n"],
  ["labels with commas, hashes and line breaks", 'name,p,e\n"a, ""b""\nc",10.125,0.5\norbit #2,12,0\n'],
  ["remarks of several words", "p e remark\n10.125 0.5 the 1st of 2\n12 0\n"],
  ["Fortran's exponents", " 1.0125D+01  5.0d-01\n 0.12Q+02  0.0D+00\n"],
  ["Mathematica's exponents", "1.0125*^1\t5.*^\u22121\n12\t0.\n"],
  ["numpy's savetxt", "1.012500000000000000e+01 5.000000000000000000e-01\n1.2e+01 0.000000000000000000e+00\n"],
  ["savetxt with a header", "# e x p\n# p is in units of M\n5e-01 1e+00 1.0125e+01\n0e+00 1e+00 1.2e+01\n"],
  ["savetxt with a header that is parted otherwise", "# columns: e, p\n5e-01 1.0125e+01\n0e+00 1.2e+01\n"],
  ["two tables joined", "p,e\n10.125,0.5\n\ufeffe,p\n0,12\n"],
  ["two files of savetxt joined", "# p e\n10.125 0.5\n# e p\n0 12\n"],
  ["a Markdown fence", `\`\`\`csv\n${PLAIN}\`\`\`\n`],
])("a table with %s is read", async (_, content) => {
  expect(await orbits(content)).toEqual(EXPECTED);
});

test.each([
  ["p,e\n10,abc\n12,0", 2, 'e must be a number, but is "abc"'],
  ["p,e\n\n10\n12,0", 3, "e is missing"],
  ["p,e\n0x10,0\n12,0", 2, "p must be a number"],
  ["p,e\n1e999,0\n12,0", 2, "p must be a number"],
  ["p,e\n#N/A,0.5\n12,0", 2, "p must be a number"],
  ["#DIV/0!,0.5\n12,0", 1, "p must be a number"],
  ["NaN,0.5\n12,0", 1, "p must be a number"],
  ["p,e\n10,0,5\n12,0", 2, "3 cells, but the header on line 1 has 2; with decimal commas"],
  ["# p e\n10 0 5\n12 0", 2, "3 cells"],
  ["id p e x\n10 0.5 0.1\n2 12 0 1", 2, "3 cells"],
  ['p,e,note\n10,0.5,"open\n12,0,closed"', 2, "a quote is not closed"],
  ["p;e\n10,125;0.5\n12;0", 2, "may mean 10.125 or 10125"],
  ["p;e\n10.125;0,5\n12;0", 2, "may mean 10.125 or 10125"],
  ["p;e\n10,000;0\n12;0", 2, "may mean 10 or 10000"],
  ["name,p,e\nTotal,22,0.5\nb,12,0", 2, "is no orbit"],
])("the bad row of %j is named with its cause, and the next is read", async (content, line, cause) => {
  expect((await read(content)).rows).toEqual([
    { line, refused: expect.stringContaining(cause) },
    { line: line + 1, p: 12, e: 0 },
  ]);
});

test.each([
  ["", "no orbits"],
  ["p,e\n", "no orbits"],
  ["# a\n0 10 0.5\n", "line 2 has 3 numbers"],
  ["10,5,0,3\n", "line 1 has 4 numbers"],
  ["p,x\n10,0.5\n", 'line 1: the header "p,x" has no column e'],
  ["# p x\n10 0.5\n", "has no column e"],
  ["p,e,p\n10,0.5,12\n", 'line 1: columns 1 ("p") and 3 ("p") both name p'],
  ["p,E,L\n10,0.96,3.8\n", "line 1: beside a column L, E may be the energy"],
  ["p/M,E,L/M\n10,0.96,3.8\n", "E may be the energy"],
  ["p0 E0 [mu] L0 [mu]\n10 0.96 3.8\n", "E may be the energy"],
  ["# p e x\n# p x e\n10 0.1 0.2\n", "lines 1 and 2 may both be the header"],
  ["p (km),e\n100,0.5\n", 'line 1: the column "p (km)" must be in units of M'],
  ["# e p [R_s]\n0.5 10\n", 'line 1: the column "p[R_s]" must be in units of M'],
  ["p\n10\n", 'line 1 is "p"'],
  ["PK\x03\x04\0\0", "save a spreadsheet as CSV"],
])("the table %j is refused as a whole", async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test("the user is told what was assumed or left out", async () => {
  expect((await read("10 0.5")).note).toContain("no header");
  expect((await read("a p e\n0.9 10 0.5")).note).toContain('not "a"');
  expect((await read(PLAIN)).note).toBeUndefined();
});

test("every double comes back bit for bit, whatever the delimiter, decimal mark and order", async () => {
  const fraction = fc.integer({ min: 1, max: 2 ** 30 }).map((k) => k / (2 ** 30 + 3));
  const rows = fc.array(fc.record({ p: fraction.map((x) => 7 + 1e3 * x), e: fraction }), { minLength: 1 });
  const style = fc.constantFrom(",.", ";.", ";,", "\t.", "\t,", " .", " ,");
  const property = fc.asyncProperty(rows, style, fc.boolean(), async (expected, [delimiter, mark], swap) => {
    const names = swap ? ["e", "p"] : ["p", "e"];
    const cells = expected.map((row) => names.map((name) => row[name].toExponential(17).replace(".", mark)));
    const table = await parseTable([names, ...cells].map((row) => row.join(delimiter)).join("\n"));
    expect(table.rows).toEqual(expected.map((row, k) => ({ line: k + 2, ...row })));
  });
  await fc.assert(property, { seed: 1 });
});
