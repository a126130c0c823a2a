// Markdown to elements. No string becomes HTML, and nothing is fetched, so a stranger's lab is safe to open.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { Scroll } from "../../ui/index.ts";

const SAFE_LINK = /^(?:https?:\/\/|mailto:|#)/i;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: "\u00a0" };

const plain = (text: string) => text.replace(/&(amp|lt|gt|quot|nbsp);/g, (_, name: string) => ENTITIES[name]);
const render = (tokens: readonly Token[] = []): ComponentChildren =>
  tokens.map((token) => element(token as MarkedToken));

function table({ header, rows }: Tokens.Table) {
  return (
    <Scroll
      label={`Table of ${header
        .map(({ text }) => text)
        .filter(Boolean)
        .join(", ")}`}
    >
      <table class="table">
        <thead>
          <tr>
            {header.map(({ text, tokens }, at) =>
              text ? (
                <th key={at} scope="col">
                  {render(tokens)}
                </th>
              ) : (
                <td key={at} />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {row.map(({ tokens }, at) => (
                <td key={at}>{render(tokens)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroll>
  );
}

function element(token: MarkedToken): ComponentChildren {
  switch (token.type) {
    case "space":
    case "def":
      return null;
    case "paragraph":
      return <p>{render(token.tokens)}</p>;
    case "heading":
      return <h4>{render(token.tokens)}</h4>;
    case "text":
      return token.tokens ? render(token.tokens) : plain(token.text);
    case "escape":
      return token.text;
    case "strong":
      return <strong>{render(token.tokens)}</strong>;
    case "em":
      return <em>{render(token.tokens)}</em>;
    case "del":
      return <del>{render(token.tokens)}</del>;
    case "codespan":
      return <code>{token.text}</code>;
    case "code":
      return <pre>{token.text}</pre>;
    case "blockquote":
      return <blockquote>{render(token.tokens)}</blockquote>;
    case "br":
      return <br />;
    case "hr":
      return <hr />;
    case "list": {
      const items = token.items.map(({ tokens }, at) => <li key={at}>{render(tokens)}</li>);
      return token.ordered ? <ol start={token.start || 1}>{items}</ol> : <ul>{items}</ul>;
    }
    case "table":
      return table(token);
    case "image":
      return plain(token.text);
    case "link":
      if (!SAFE_LINK.test(token.href)) return render(token.tokens);
      return (
        <a href={plain(token.href)} target="_blank" rel="noopener noreferrer">
          {render(token.tokens)}
        </a>
      );
    default:
      return token.raw;
  }
}

function renderText(text: string): ComponentChildren {
  try {
    return render(Lexer.lex(text));
  } catch {
    // Nested too deeply to parse.
    return <pre>{text}</pre>;
  }
}

export function Markdown({ text }: { text: string }) {
  return <div class="lab-prose">{useMemo(() => renderText(text), [text])}</div>;
}
