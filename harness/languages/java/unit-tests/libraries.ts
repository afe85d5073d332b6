/** A jar as Maven names it. */
export interface Artifact {
  group: string;
  name: string;
  /** Of its file among the system's jars, where that differs. */
  systemName?: string;
  /** Where it must match the version of the library's first artifact. */
  versionFor?(first: string): string;
  isOptional?: boolean;
}

/** A library that tests may use. */
export interface Library {
  name: string;
  /** Matches the names by which source code uses it. */
  names: RegExp;
  /** It is complete wherever all of these are. */
  classes: string[];
  /** Each list is one way to have it. */
  editions: Artifact[][];
  debianPackage: string;
  /** What to download instead. */
  jar: string;
}

const same = (version: string): string => version;

/** Platform 1.9.2 came with Jupiter 5.9.2. From 6 on they share a number. */
const jupiterVersion = (platformVersion: string): string => platformVersion.replace(/^1\./, "5.");

const platform = (part: string): Artifact => ({
  group: "org.junit.platform",
  name: `junit-platform-${part}`,
  versionFor: same,
});

const jupiter = (part: string): Artifact => ({
  group: "org.junit.jupiter",
  name: `junit-jupiter-${part}`,
  versionFor: jupiterVersion,
});

const STANDALONE = [platform("console-standalone")];
const BYTE_BUDDY = { group: "net.bytebuddy", name: "byte-buddy", isOptional: true };

export const JUNIT5: Library = {
  name: "JUnit 5",
  names: /^org\.junit\.jupiter\./,
  classes: [
    "org/junit/jupiter/api/Test",
    "org/junit/jupiter/engine/JupiterTestEngine",
    "org/junit/platform/launcher/core/LauncherConfig",
  ],
  editions: [
    [
      ...["launcher", "engine", "commons"].map(platform),
      ...["api", "engine"].map(jupiter),
      { group: "org.opentest4j", name: "opentest4j" },
      { group: "org.apiguardian", name: "apiguardian-api", isOptional: true },
      { ...jupiter("params"), isOptional: true },
    ],
    STANDALONE,
  ],
  debianPackage: "junit5",
  jar: "junit-platform-console-standalone.jar",
};

export const JUNIT4: Library = {
  name: "JUnit 4",
  names: /^(org\.junit\.(?!jupiter|platform)|junit\.)/,
  classes: ["org/junit/runner/JUnitCore", "org/hamcrest/SelfDescribing"],
  editions: [
    [
      { group: "junit", name: "junit", systemName: "junit4" },
      { group: "org.hamcrest", name: "hamcrest", isOptional: true },
      { group: "org.hamcrest", name: "hamcrest-core", isOptional: true },
    ],
    STANDALONE,
  ],
  debianPackage: "junit4",
  jar: "junit-4.13.2.jar and hamcrest-core-1.3.jar",
};

/** Each is looked for only where the tests name it. Any other comes as a jar in the course. */
export const LIBRARIES: Library[] = [
  JUNIT5,
  {
    ...JUNIT5,
    name: "JUnit 5's junit-jupiter-params",
    names: /^org\.junit\.jupiter\.params\./,
    classes: ["org/junit/jupiter/params/ParameterizedTest"],
    editions: [[jupiter("params")]],
  },
  JUNIT4,
  {
    name: "Hamcrest",
    names: /^org\.hamcrest\./,
    classes: ["org/hamcrest/CoreMatchers"],
    editions: [[{ group: "org.hamcrest", name: "hamcrest" }]],
    debianPackage: "libhamcrest-java",
    jar: "hamcrest.jar",
  },
  {
    name: "AssertJ",
    names: /^org\.assertj\.core\./,
    classes: ["org/assertj/core/api/Assertions"],
    editions: [[{ group: "org.assertj", name: "assertj-core" }, BYTE_BUDDY]],
    debianPackage: "libassertj-core-java",
    jar: "assertj-core.jar",
  },
  {
    name: "Mockito",
    names: /^org\.mockito\./,
    classes: ["org/mockito/Mockito"],
    editions: [
      [
        { group: "org.mockito", name: "mockito-core" },
        { group: "org.mockito", name: "mockito-junit-jupiter", versionFor: same, isOptional: true },
        { group: "org.objenesis", name: "objenesis" },
        BYTE_BUDDY,
        { ...BYTE_BUDDY, name: "byte-buddy-agent" },
      ],
    ],
    debianPackage: "libmockito-java",
    jar: "mockito-core.jar with the jars that it needs",
  },
];
