import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Parser } from "htmlparser2";

interface Page {
  readonly ids: Set<string>;
  /** The addresses in the page. One is `loaded` unless it waits for a click. */
  readonly links: { readonly address: string; readonly loaded: boolean }[];
}

function readPage(path: string): Page {
  const page: Page = { ids: new Set(), links: [] };
  const parser = new Parser({
    onopentag(tag, { id, href, src }) {
      if (id !== undefined) page.ids.add(id);
      const address = href ?? src;
      // The <use> elements of typedoc's icons name symbols that a script adds.
      if (address !== undefined && tag !== "use") page.links.push({ address, loaded: tag !== "a" });
    },
  });
  parser.end(readFileSync(path, "utf8"));
  return page;
}

/** Lists the links of a site that lead to no file or anchor in it, and whatever a page would load from elsewhere. */
export function checkLinks(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = new Set(entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name)));
  const pages = new Map([...files].filter((path) => path.endsWith(".html")).map((path) => [path, readPage(path)]));

  function fault(from: string, address: string, loaded: boolean): string | undefined {
    if (address.startsWith("data:")) return undefined;
    if (/^([a-z]+:|\/\/)/i.test(address)) return loaded ? "is loaded from outside the site" : undefined;
    const url = new URL(address, pathToFileURL(from));
    const path = fileURLToPath(url);
    if (!files.has(path)) return "is no file of the site";
    const anchor = decodeURIComponent(url.hash.slice(1));
    return anchor === "" || pages.get(path)?.ids.has(anchor) ? undefined : "is no anchor of that page";
  }

  const faults = [...pages].flatMap(([path, { links }]) =>
    links.flatMap(({ address, loaded }) => {
      const reason = fault(path, address, loaded);
      return reason === undefined ? [] : [`${path}: ${address} ${reason}`];
    }),
  );
  return [...new Set(faults)];
}
