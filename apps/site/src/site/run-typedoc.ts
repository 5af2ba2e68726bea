import { Application, type DefaultThemeRenderContext, JSX, Renderer } from "typedoc";
import { arrangeGuides, titleGuides } from "./guides.ts";
import { keepWords } from "./keep-words.ts";
import { renderMath } from "./render-math.ts";

/** The pages that typedoc does not make. */
const LINKS = { Explorer: "explorer/index.html", "Verification report": "report.html" };

function head({ relativeURL }: DefaultThemeRenderContext): JSX.Element {
  return JSX.createElement(
    JSX.Fragment,
    null,
    JSX.createElement("link", { rel: "stylesheet", href: relativeURL("assets/katex/katex.min.css") }),
    JSX.createElement("link", { rel: "icon", href: "data:," }),
  );
}

function links({ relativeURL }: DefaultThemeRenderContext): JSX.Element {
  const anchors = Object.entries(LINKS).map(([text, path]) =>
    JSX.createElement("a", { href: relativeURL(path) }, text),
  );
  return JSX.createElement("nav", { class: "site-links" }, anchors);
}

/** Writes the API and the guides into `folder`, as `typedoc.json` says. Returns false after any warning. */
export async function runTypedoc(folder: string): Promise<boolean> {
  const app: Application = await Application.bootstrapWithPlugins({
    markdownItLoader: (parser) => parser.use(renderMath, (message: string) => app.logger.error(message)).use(keepWords),
  });
  app.renderer.hooks.on("head.end", head);
  app.renderer.hooks.on("sidebar.begin", links);
  app.renderer.on(Renderer.EVENT_BEGIN, ({ project }) => titleGuides(project), 1000);
  const project = await app.convert();
  if (project === undefined) return false;
  arrangeGuides(project);
  app.validate(project);
  await app.generateDocs(project, folder);
  return !app.logger.hasErrors() && !app.logger.hasWarnings();
}
