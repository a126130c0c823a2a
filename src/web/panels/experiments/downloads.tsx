import { Button, download } from "../../ui/index.ts";

const TYPES = { csv: "text/csv", json: "application/json", svg: "image/svg+xml" };
type Ending = keyof typeof TYPES;

/** As the command line prints it. */
export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export function Downloads({ name, files }: { name: string; files: Partial<Record<Ending, () => string>> }) {
  return (
    <span class="row tight push">
      {Object.entries(files).map(([ending, make]) => (
        <Button
          key={ending}
          look="quiet"
          icon="download"
          label={`Download ${ending.toUpperCase()}`}
          onClick={() => download(`${name}.${ending}`, make(), TYPES[ending as Ending])}
        >
          {ending.toUpperCase()}
        </Button>
      ))}
    </span>
  );
}
