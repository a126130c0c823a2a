export type SourceKind = "scene" | "c";

const C_FILE = /\.(?:c|cc|cpp|cxx|c\+\+|h|hpp)$/i;
const SCENE_FILE = /\.scene$/i;
/** `# include the corners` is a scene's comment, so a directive counts only with a header's name. */
const INCLUDE = /^[^\S\n]*#[^\S\n]*include[^\S\n]*[<"“][\w./\\+ ]+[>"”]/im;
/** No statement of a scene starts with a type, a brace or a block comment, or defines `main`. */
const C_CODE = /^[^\S\n]*(?:(?:void|int|float|double|struct|typedef|using)\s|main[^\S\n]*\(|\{|\/\*)/m;

/** Scene or C? The file's name decides, and failing that what the text looks like. */
export function sourceKind(text: string, file = ""): SourceKind {
  if (C_FILE.test(file)) return "c";
  if (SCENE_FILE.test(file)) return "scene";
  return INCLUDE.test(text) || C_CODE.test(text) ? "c" : "scene";
}
