// For the package: a static launcher, so that its users need no C compiler. If none can be made
// here, each user builds their own.
import { messageOf } from "../harness/common/errors.ts";
import { packagePath } from "../harness/common/package.ts";
import { compileLauncher, launcherName } from "../harness/sandbox/launcher-binary.ts";

try {
  await compileLauncher(packagePath("dist", launcherName()), ["-static-pie", "-s"]);
} catch (error) {
  console.error(`The package will hold no launcher: ${messageOf(error)}`);
}
