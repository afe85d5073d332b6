import { render, type VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { spellOutInvisibleCharacters } from "../components/spell-out-invisible.ts";
import { showOnOneLine } from "../model/invisible.ts";
import { formatMoment } from "../model/labels.ts";
import { ClassView } from "./class-view.tsx";
import { overview, problemIndex, rowOf } from "./data.ts";
import { alertCount, GradingView } from "./grading-view.tsx";
import type { Routed } from "./grid.tsx";
import { MistakesView, mistakesOf } from "./mistakes-view.tsx";
import { Empty } from "./page-parts.tsx";
import { ProblemView } from "./problem-view.tsx";
import { linkTo, type Route, useRoute } from "./route.ts";
import { handleShortcut, switchTheme } from "./shortcuts.ts";
import { SubmissionView } from "./submission-view.tsx";

const NotFound = (): VNode => (
  <Empty>This report has nothing at this link. It may come from another run.</Empty>
);

function View({ route, refine, grid }: Routed & { grid: Route }): VNode {
  if (route.view === "mistakes") return <MistakesView />;
  if (route.view === "run") return <GradingView />;
  const column = problemIndex(route.problem);
  if (route.problem && column < 0) return <NotFound />;
  if (route.student) {
    const row = rowOf.get(route.student);
    if (!row) return <NotFound />;
    const firstFailed = row.cells.findIndex((cell) => cell && cell.verdict !== "AC");
    return (
      <SubmissionView
        row={row}
        column={column < 0 ? Math.max(0, firstFailed) : column}
        grid={grid}
      />
    );
  }
  const problem = overview.problems[column];
  return problem ? (
    <ProblemView key={problem.id} problem={problem} />
  ) : (
    <ClassView route={route} refine={refine} />
  );
}

function TopBar({ route, grid }: { route: Route; grid: Route }): VNode {
  const current = route.view ?? (route.problem && !route.student ? "problems" : "students");
  const sections = [
    { id: "students", label: "Students", to: grid },
    { id: "problems", label: "Problems", to: { problem: overview.problems[0]?.id } },
    {
      id: "mistakes",
      label: "Mistakes",
      to: { view: "mistakes" },
      count: mistakesOf(overview.problems).length,
    },
    { id: "run", label: "Run", to: { view: "run" }, count: alertCount },
  ];
  return (
    <header class="top-bar">
      <a class="brand" href={linkTo({})}>
        casejudge
      </a>
      <nav aria-label="Report">
        {sections.map(({ id, label, to, count }) => (
          <a key={id} href={linkTo(to)} aria-current={id === current && "page"}>
            {label} {Boolean(count) && <small>{count}</small>}
          </a>
        ))}
      </nav>
      <span class="muted">{formatMoment(overview.gradedAt)}</span>
      <button
        type="button"
        class="theme"
        aria-label="Switch between light and dark"
        onClick={switchTheme}
      />
    </header>
  );
}

function App(): VNode {
  const [route, refine] = useRoute();
  const main = useRef<HTMLElement>(null);
  const gridRoute = useRef<Route>({});
  const gridScroll = useRef(0);
  const isGrid = !(route.view || route.student || route.problem);
  if (isGrid) gridRoute.current = route;

  // A new view starts at its top, also for the keyboard. Only the grid keeps its scroll position.
  useLayoutEffect(() => {
    document.title = showOnOneLine(
      [route.student, route.problem, overview.title].filter(Boolean).join(" · "),
    );
    main.current?.focus({ preventScroll: true });
    scrollTo(0, isGrid ? gridScroll.current : 0);
    const rememberScroll = (): void => {
      if (isGrid) gridScroll.current = scrollY;
    };
    addEventListener("scroll", rememberScroll);
    return () => removeEventListener("scroll", rememberScroll);
  }, [route.view, route.student, route.problem]);

  return (
    <>
      <TopBar route={route} grid={gridRoute.current} />
      <main ref={main} class="stack" tabIndex={-1}>
        <View route={route} refine={refine} grid={gridRoute.current} />
      </main>
    </>
  );
}

spellOutInvisibleCharacters();
history.scrollRestoration = "manual";
addEventListener("keydown", handleShortcut);
render(<App />, document.getElementById("app") ?? document.body);
