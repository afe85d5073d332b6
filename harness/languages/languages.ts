import type { CustomLanguage } from "../course/course.ts";
import type { SourceEndings } from "../programs/program.ts";
import { c, cpp } from "./c/c-family.ts";
import { customLanguage } from "./custom/custom.ts";
import { go } from "./go/go.ts";
import { java } from "./java/java.ts";
import type { Language, Toolchain } from "./language.ts";
import { javascript, typescript } from "./node/node.ts";
import { python } from "./python/python.ts";
import { rust } from "./rust/rust.ts";

const BUILT_IN: Language[] = [typescript, javascript, c, cpp, python, java, go, rust];

/** The languages of one course. Each toolchain is looked for once, when first needed. */
export class Languages {
  readonly all: Language[];
  readonly endings: SourceEndings;
  /** Of the toolchains found so far. */
  readonly versions: Record<string, string> = {};
  readonly #toolchains = new Map<Language, Promise<Toolchain>>();

  constructor(custom: Record<string, CustomLanguage> = {}) {
    const added = Object.entries(custom).map(([id, settings]) =>
      customLanguage(id, settings, BUILT_IN),
    );
    // Added languages come last, so that an ending which they claim is theirs.
    this.all = [...BUILT_IN.filter(({ id }) => !Object.hasOwn(custom, id)), ...added];
    this.endings = new Map(
      this.all.flatMap(({ id, endings }) => endings.map((ending) => [ending, id] as const)),
    );
  }

  byId(id: string | undefined): Language | undefined {
    return this.all.find((language) => language.id === id);
  }

  toolchain(language: Language): Promise<Toolchain> {
    const located =
      this.#toolchains.get(language) ??
      language.locate().then((toolchain) => {
        this.versions[language.id] = toolchain.version;
        return toolchain;
      });
    this.#toolchains.set(language, located);
    return located;
  }
}
