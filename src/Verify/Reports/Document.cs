using System.Net;
using System.Text;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Bosonic.Verify;

/// <summary>A report's text and figures, written once as Markdown and rendered from that to one self-contained page.</summary>
internal sealed class Document(string title)
{
    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.7rem; line-height: 1.25; } h2 { margin-top: 2.2rem; border-bottom: 1px solid #ddd; }
        img { max-width: 100%; height: auto; } code { font-size: .9em; } p, li { overflow-wrap: anywhere; }
        pre { background: #f4f4f4; padding: .7rem; white-space: pre-wrap; overflow-wrap: anywhere; }
        table { display: block; overflow-x: auto; border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums; }
        th, td { padding: .25rem .6rem; border-bottom: 1px solid #e3e3e3; text-align: left; vertical-align: top; } th { border-bottom-color: #888; }
        """;

    private readonly StringBuilder _markdown = new($"# {Escape(title)}\n");
    private readonly Dictionary<string, string> _figures = [];

    public string Markdown => _markdown.ToString();

    /// <summary>The SVG of each figure, by file name.</summary>
    public IReadOnlyDictionary<string, string> Figures => _figures;

    /// <summary>Makes any text, a user's included, stand for itself in Markdown.</summary>
    public static string Escape(string text) =>
        string.Concat(
            text.Select(character =>
                char.IsControl(character) ? " "
                : "\\`*_[]<>|&#~!$".Contains(character, StringComparison.Ordinal) ? "\\" + character
                : character.ToString()
            )
        );

    public Document Heading(string text) => Paragraph($"## {Escape(text)}");

    /// <summary>Adds Markdown. Users' text in it must have passed through <see cref="Escape"/>.</summary>
    public Document Paragraph(string markdown)
    {
        _markdown.Append('\n').Append(markdown).Append('\n');
        return this;
    }

    public Document Code(string text) =>
        Paragraph(string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(line => "    " + line)));

    public Document Figure(string name, string description, string svg) => FigureRow([(name, description, svg)]);

    /// <summary>Adds figures that stand side by side where there is room.</summary>
    public Document FigureRow(IEnumerable<(string Name, string Description, string Svg)> figures) =>
        Paragraph(
            string.Join(
                '\n',
                figures.Select(figure =>
                {
                    _figures[figure.Name + ".svg"] = figure.Svg;
                    return $"![{Escape(figure.Description)}]({figure.Name}.svg)";
                })
            )
        );

    /// <summary>Adds a table of plain text.</summary>
    public Document Table(IReadOnlyList<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Escape))} |";
        return Paragraph(string.Join('\n', rows.Select(Row).Prepend(Row(header.Select(_ => "---"))).Prepend(Row(header))));
    }

    public string ToHtml()
    {
        MarkdownPipeline pipeline = new MarkdownPipelineBuilder().UsePipeTables().DisableHtml().Build();
        MarkdownDocument parsed = Markdig.Markdown.Parse(Markdown, pipeline);
        foreach (LinkInline image in parsed.Descendants<LinkInline>().Where(link => link.IsImage))
        {
            image.Url = "data:image/svg+xml;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(_figures[image.Url!]));
        }

        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            {parsed.ToHtml(pipeline)}</body>
            </html>

            """;
    }
}
