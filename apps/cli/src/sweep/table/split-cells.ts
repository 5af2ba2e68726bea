/** What may part the cells, with those least likely to occur inside a cell first. A space stands for any run of blanks. */
export const DELIMITERS = ["\t", ";", ",", " "] as const;

/** One of the {@link DELIMITERS}. */
export type Delimiter = (typeof DELIMITERS)[number];

/** Gives the trimmed cells of a line, or undefined if a quote is left open. */
export type SplitCells = (text: string, delimiter: Delimiter) => string[] | undefined;

/** Loads the CSV parser, which only sweeps need. */
export async function loadSplitCells(): Promise<SplitCells> {
  const { parse, CsvError } = await import("csv-parse/sync");
  return (line, delimiter) => {
    const text = delimiter === " " ? line.trim().replace(/\s+/g, " ") : line;
    // Setting up the parser costs far more than a line without quotes does.
    if (!text.includes('"')) return text.split(delimiter).map((cell) => cell.trim());
    try {
      const options = { delimiter, record_delimiter: "\0", relax_quotes: true, ltrim: /^[;,]$/.test(delimiter) };
      return parse(text, options)[0].map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
    } catch (error) {
      if (error instanceof CsvError) return undefined;
      throw error;
    }
  };
}
