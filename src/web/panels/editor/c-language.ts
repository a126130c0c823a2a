import { completeAnyWord } from "@codemirror/autocomplete";
import { cpp, cppLanguage } from "@codemirror/lang-cpp";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const style = HighlightStyle.define([
  { tag: tags.comment, class: "syntax-comment" },
  { tag: tags.keyword, class: "syntax-statement" },
  { tag: [tags.typeName, tags.processingInstruction], class: "syntax-setting" },
  { tag: tags.function(tags.variableName), class: "syntax-shape" },
  { tag: [tags.string, tags.character], class: "syntax-string" },
]);

export const cLanguage = [
  cpp(),
  cppLanguage.data.of({ autocomplete: completeAnyWord }),
  syntaxHighlighting(style),
  bracketMatching(),
  indentOnInput(),
];
