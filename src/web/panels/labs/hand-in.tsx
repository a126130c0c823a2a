// Work that is handed in without an ID is nobody's, and its tables are for the practice numbers.
import { useSignal } from "@preact/signals";
import { Button, Dialog, Note } from "../../ui/index.ts";
import { hold } from "./bench.ts";
import { pendingHandIn } from "./files.ts";
import { heldLab } from "./held.ts";
import { isTiedToId, setStudent } from "./notebook.ts";
import { labs } from "./shelf.ts";

function Question({ handIn }: { handIn: () => void }) {
  const typed = useSignal("");
  const name = typed.value.trim();
  const toRedo = name === "" ? [] : labs.value.filter((lab) => isTiedToId(lab, name));
  const close = () => {
    pendingHandIn.value = null;
  };
  function submit(event: Event): void {
    event.preventDefault();
    if (name === "") return;
    close();
    setStudent(name);
    const held = heldLab.peek();
    if (held?.kind === "predict") void hold(held);
    if (toRedo.length === 0) handIn();
  }
  function goOnWithout(): void {
    close();
    handIn();
  }
  return (
    <Dialog narrow title="Who is handing this in?" onClose={close}>
      <form class="stack" onSubmit={submit}>
        <label class="stack">
          Your student ID goes into the file, so that the marks reach you.
          <input
            type="text"
            aria-label="Your student ID"
            autocomplete="off"
            required
            autoFocus
            onInput={({ currentTarget }) => {
              typed.value = currentTarget.value;
            }}
          />
        </label>
        {toRedo.length > 0 && (
          <Note tone="warn">
            You answered {toRedo.map(({ title }) => `“${title}”`).join(" and ")} with the practice numbers.
            Your ID brings numbers of your own, so answer again before you hand in.
          </Note>
        )}
        <div class="row">
          <button type="submit" class="button primary">
            {toRedo.length > 0 ? "Get my own numbers" : "Save the file"}
          </button>
          <Button look="quiet" onClick={goOnWithout}>
            Save a practice copy
          </Button>
        </div>
      </form>
    </Dialog>
  );
}

export const HandInDialog = () => pendingHandIn.value && <Question handIn={pendingHandIn.value} />;
