import { basename, dirname } from "node:path";
import { type DocumentReflection, type NormalizedPath, type ProjectReflection, ReflectionGroup } from "typedoc";

/** The files of `docs`, in the order of reading. One that is not named here comes last. */
const ORDER = [
  "getting-started",
  "install",
  "cli",
  "self-force",
  "files",
  "clusters",
  "conventions",
  "methods",
  "accuracy",
  "verification",
  "performance",
  "architecture",
];

const pathOf = (page: DocumentReflection): string => page.project.files.getReflectionPath(page) ?? "";
const isApp = (page: DocumentReflection): boolean => basename(pathOf(page)) === "README.md";
const rank = ({ name }: DocumentReflection): number => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

/** Sorts the pages into guides, packages and apps, and lets a link to an app's folder lead to its README. */
export function arrangeGuides(project: ProjectReflection): void {
  const pages = project.documents ?? [];
  const apps = pages.filter(isApp);
  for (const page of apps) {
    const folder = dirname(pathOf(page));
    page.name = `app-${basename(folder)}`;
    project.files.registerReflectionPath(folder as NormalizedPath, page);
  }
  const guides = pages.filter((page) => !isApp(page));
  for (const page of guides) page.name = basename(pathOf(page), ".md");
  guides.sort((a, b) => rank(a) - rank(b));
  project.groups = Object.entries({ Guides: guides, Packages: project.children ?? [], Apps: apps }).map(
    ([title, children]) => Object.assign(new ReflectionGroup(title, project), { children }),
  );
}

/** Names each page by its first heading. Do so once the URLs are fixed, so that those follow the names of the files. */
export function titleGuides(project: ProjectReflection): void {
  for (const page of project.documents ?? []) page.name = page.content[0]?.text.match(/^# (.+)/)?.[1] ?? page.name;
}
