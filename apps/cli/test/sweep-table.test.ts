import fc from "fast-check";
import { expect, test } from "vitest";
import { parseColumns } from "../src/sweep/table/columns.ts";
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
  ["Mathematica's fractions and marks", "81/8 0.5`30.\n1.2`15.95*^1 0``20.\n"],
  ["an index with no name", "        p    e\n3  10.125  0.5\n7  12.000  0.0\n"],
  ["the row names of R", '"p" "e"\n"1" 10.125 0.5\n"2" 12 0\n'],
  ["an index with no name between commas", "p,e\n0,10.125,0.5\n1,12,0\n"],
  ["a name of two words", "# p  tidal term  e  Edot\n10.125 1e-5 0.5 9e-5\n12 1e-5 0 2e-5\n"],
  ["a name of two words at the end", "p e tidal term\n10.125 0.5 1\n12 0 1\n"],
  ["numbered columns", "# 1: e\n# 2: p\n0.5 10.125\n0 12\n"],
  ["periapsis and e", "r_p e\n6.75 0.5\n12 0\n"],
  ["apoapsis and e", "apoapsis [M],ecc\n20.25,0.5\n12,0\n"],
  ["periapsis and apoapsis", "# r_max r_min\n20.25 6.75\n12 12\n"],
  ["no spin and no inclination", "a p e cos iota theta Q\n0 10.125 0.5 1 1.5708 0\n0. 12 0 1. 0 0\n"],
  ["a semi-major axis, a mass ratio and an index", "i a q p e\n1 13.5 1e-5 10.125 0.5\n2 12 1e-5 12 0\n"],
  ["circular orbits joined on", "# p e\n10.125 0.5\n# r0 Edot\n12 2e-5\n"],
  ...[
    "my orbits",
    "a few orbits",
    "p and e",
    "(p, e)",
    "p | e",
    "p e pairs",
    "p e of a test in units of M",
    "p, e, in units of M",
    "p - semi-latus rectum, e - eccentricity",
    "p_1 e_1",
    "G = c = M = 1, a = 0",
    "l=2 m=2",
    "orbits for the energy flux",
    "Figure 3",
    "flux grid",
    "made by make_grid.py on 2024-01-02",
  ].map((title) => [`the comment "${title}"`, `# ${title}\n10.125 0.5\n12 0\n`]),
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
  ["p e Edot\n12  2.4e-05\n12 0 1e-5", 2, "a missing cell"],
  ["# p e Edot\n12\t\t2.4e-05\n12\t0\t1e-5", 2, "a missing cell"],
  ["p e power\n12  2.4e-05\n12 0 1e-5", 2, "a missing cell"],
  ["p e Edot\n12  2.4e-05 # no e\n12 0 1e-5", 2, "a missing cell"],
  ["p,e\nn/a,n/a\n12,0", 2, "p must be a number"],
  ["p,e\n1/0,0\n12,0", 2, "p must be a number"],
  ["rp ra\n20 10\n12 12", 2, "rMin must be at most"],
  ["r0 e\n10 0.5\n12 0", 2, "--columns p=r0"],
  ["a,p,e\n,10,0.5\n0,12,0", 2, '"a" is missing'],
  ...["a", "a/M", "spin", "chi", "q", "a_*", "iota", "inclination [deg]", "theta_inc", "theta", "i", "Q"].map(
    (name) => [`p,e,${name}\n10,0.5,0.9\n12,0,0`, 2, "--columns ignore=3"],
  ),
  ...["x", "x0", "xI", "Y", "cos iota", "cos(iota)", "cos_i", "$\\cos\\iota$"].map((name) => [
    `# p e ${name}\n10 0.5 -1\n12 0 1`,
    2,
    "cosine of an inclination",
  ]),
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
  ["p,w\n10,0.5\n", 'line 1: the header "p,w" has no column e'],
  ["# p w\n10 0.5\n", "has no column e"],
  ["p,e,p\n10,0.5,12\n", 'line 1: columns 1 ("p") and 3 ("p") both name p'],
  ["p,E,L\n10,0.96,3.8\n", "line 1: beside a column L, E may be the energy"],
  ["p/M,E,L/M\n10,0.96,3.8\n", "E may be the energy"],
  ["p0 E0 [mu] L0 [mu]\n10 0.96 3.8\n", "E may be the energy"],
  ["# p e x\n# p x e\n10 0.1 0.2\n", "lines 1 and 2 may both be the header"],
  ["p (km),e\n100,0.5\n", 'line 1: the column "p (km)" must be in units of M'],
  ["# e p [R_s]\n0.5 10\n", 'line 1: the column "p[R_s]" must be in units of M'],
  ["orbits\nnone yet\n", 'line 1 is "orbits"'],
  ["# a = 0.9\np e\n10 0.5\n", "has no spin"],
  ["# e = 0.3\np\n10\n", "the orbits are circular"],
  ["e [%],p\n0.5,10\n", "is rescaled"],
  ["PK\x03\x04\0\0", "save a spreadsheet as CSV"],
])("the table %j is refused as a whole", async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test.each([
  "10\n12\n",
  "p\n10\n12\n",
  "# r0 Edot\n10 6.15e-5\n12 2.43e-5\n",
  "# r0 Edot_inf Edot_hor\n10 6.15e-5 1.26e-8\n12 2.43e-5 3.1e-9\n",
  "r_0/M,E,L\n10,0.956,3.78\n12,0.962,4\n",
  "name,radius,flux\nx,10,6e-5\ny,12,2e-5\n",
  "# p Edot\n10 6.15e-5\n12 2.43e-5\n",
  "r0 x\n10 0.1\n12 0.0833\n",
  "  r0\n0 10\n1 12\n",
])("%j is a list of circular orbits", async (content) => {
  expect(await orbits(content)).toEqual([
    { p: 10, e: 0 },
    { p: 12, e: 0 },
  ]);
});

test.each([
  ["# p E\n10 0.5", "p=p,e=E"],
  ["p0,E0\n10,0.5", "p=1,e=2"],
  ["# p - 2e   e\n10 0.5", "p=1,e=2"],
  ["p - 6 e\n10 0.5", "p=1,e=2"],
  ["# log(p) e\n10 0.5", "p=1,e=2"],
  ["# u w\n# made today\n10 0.5", "p=1,e=2"],
  ["# Omega_r Omega_phi\n10 0.5", "p=1,e=2"],
  ["# columns: radius and energy flux\n10 0.5", "p=1,e=2"],
  ["# circular orbits\n10 0.5", "p=1,e=2"],
  ["# semi-major axis, eccentricity\n10 0.5", "p=1,e=2"],
  ["# first column is r0, second is the flux\n10 0.5", "p=1,e=2"],
  ["# p e2\n10 0.5", "p=1,e=2"],
  ["# p Energy\n10 0.5", "p=1,e=2"],
  ["# e and p\n0.5 10", "e=1,p=2"],
  ["# p e Edot\n10 0.5", "p=1,e=2"],
  ["# p tidal term e Edot\n10 1e-5 0.5 9e-5", "p=1,e=3"],
  ["p e_final\n10 0.5", "e=e_final"],
  ["r0 ecc_init\n10 0.5", "p=r0,e=2"],
  ["10 0.5 9.3e-5 2e-3", "p=1,e=2"],
  ["0 7.5 15 1", "periapsis=2,apoapsis=3", { p: 10, e: 1 / 3 }],
  ["first,10,0.5\n", "p=2,e=3"],
  ["slr [M];my e\n10;0,5", "p=SLR,e=my e"],
  ["p,e,p\n12,0.5,10", "p=3"],
  ["# p E\n10 0.9562", "r0=1", { p: 10, e: 0 }],
])("%j is refused for its columns, and --columns %s reads it", async (content, columns, orbit = { p: 10, e: 0.5 }) => {
  await expect(parseTable(content)).rejects.toThrow("--columns");
  expect((await parseTable(content, parseColumns("--columns", columns))).rows).toMatchObject([orbit]);
});

test.each([
  ["a p e x\n0.9 10 0.5 1\n0 12 0 1", "p=2,e=3", "spin"],
  ["# a u w\n0.9 10 0.5\n0 12 0", "p=u,e=w", "spin"],
  ["0.9 10 0.5\n0 12 0", "a=1,p=2,e=3", "spin"],
  ["12  2.4e-5\n12 0 1e-5", "p=1,e=2", "missing cell"],
  ["p,e,x\n10,,7\n12,0,7", "ignore=x", "e is missing"],
])("in %j, --columns %s still refuses the first row", async (content, columns, cause) => {
  const { rows } = await parseTable(content, parseColumns("--columns", columns));
  expect(rows).toMatchObject([{ refused: expect.stringContaining(cause) }, { p: 12, e: 0 }]);
});

test("a column that no row fills may not be the last", async () => {
  expect(await orbits("p e tide\n12  2e-5")).toEqual([{ refused: expect.stringContaining("missing cell") }]);
});

test("a table of too many rows is refused before its layout is sought", async () => {
  await expect(parseTable("1 2 3\n".repeat(1.1e6))).rejects.toThrow("limit of 1000000 rows");
});

test("the user is told what was assumed or left out", async () => {
  expect((await read("10 0.5")).note).toContain("no header");
  expect((await read("mu p e\n0.9 10 0.5")).note).toContain('not "mu"');
  expect((await read("10\n12")).note).toContain("circular");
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
