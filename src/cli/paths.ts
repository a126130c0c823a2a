// Where the package keeps its files, seen from the built copy of this one in dist/src/cli.
import { fileURLToPath } from "node:url";

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

export const PACKAGE_JSON = path("../../../package.json");
export const PUBLIC_FOLDER = path("../../../public");
export const SITE_FOLDER = path("../../site");
