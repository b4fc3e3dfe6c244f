"""Numbers and tables for terminals and notebooks."""

from collections.abc import Sequence
from decimal import Decimal
from html import escape


def number(real: Decimal, imaginary: Decimal = Decimal(0)) -> str:
    """It does no arithmetic, which would round to the context's precision."""
    first, second = str(real).lower(), str(imaginary).lower()
    if not imaginary:
        return first
    return f"{first} {'-' if imaginary.is_signed() else '+'} {second.lstrip('-')}j" if real else f"{second}j"


def text_table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def html_table(rows: Sequence[Sequence[str]]) -> str:
    def line(tag: str, row: Sequence[str]) -> str:
        return "<tr>" + "".join(f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in row) + "</tr>"

    return f"<table><thead>{line('th', rows[0])}</thead><tbody>{''.join(line('td', row) for row in rows[1:])}</tbody></table>"


def html(text: str, table: Sequence[Sequence[str]] = ()) -> str:
    """The first line is the headline."""
    headline, _, rest = text.partition("\n")
    details = f"<pre>{escape(rest.strip())}</pre>" if rest else ""
    return f"<div><p><strong>{escape(headline)}</strong></p>{details}{html_table(table) if table else ''}</div>"


def with_notes(text: str, notes: Sequence[str]) -> str:
    return "\n".join([text, *([""] if notes and "\n" in text else []), *(f"Note: {note}" for note in notes)])
