using System.Text;
using System.Xml;

namespace Bosonic.Verify;

/// <summary>
/// Writes verdicts as JUnit XML, for a CI page. An undecided one is an error, so that it does not show as green, unless
/// it was skipped on purpose.
/// </summary>
internal static class JUnit
{
    public static void Write(
        string path,
        string suite,
        IReadOnlyList<Verdict> verdicts,
        Func<int, (string Name, string Detail)> describe,
        Func<int, bool>? isSkipped = null
    ) => OutputFile.Write(path, stream =>
        {
            using XmlWriter xml = XmlWriter.Create(
                stream,
                new()
                {
                    Indent = true,
                    Encoding = new UTF8Encoding(false),
                    NewLineChars = "\n",
                }
            );
            void Open(string element, params (string Name, object Value)[] attributes)
            {
                xml.WriteStartElement(element);
                Array.ForEach(attributes, attribute => xml.WriteAttributeString(attribute.Name, Legal($"{attribute.Value}")));
            }

            int skipped = isSkipped is null ? 0 : Enumerable.Range(0, verdicts.Count).Count(isSkipped);
            (string, object)[] counts =
            [
                ("name", suite),
                ("tests", verdicts.Count),
                ("failures", verdicts.Count(v => v == Verdict.Fail)),
                ("errors", verdicts.Count(v => v == Verdict.Undecided) - skipped),
                ("skipped", skipped),
            ];
            Open("testsuites", counts);
            Open("testsuite", counts);
            foreach ((int index, Verdict verdict) in verdicts.Index())
            {
                (string name, string detail) = describe(index);
                Open("testcase", ("classname", suite), ("name", name));
                if (verdict != Verdict.Pass)
                {
                    string outcome = verdict == Verdict.Fail ? "failure" : isSkipped?.Invoke(index) == true ? "skipped" : "error";
                    Open(outcome, ("message", detail.Split('\n')[0]));
                    xml.WriteString(Legal(detail));
                    xml.WriteEndElement();
                }

                xml.WriteEndElement();
            }
        });

    private static string Legal(string text) =>
        string.Concat(text.Select(character => XmlConvert.IsXmlChar(character) ? character : '?'));
}
