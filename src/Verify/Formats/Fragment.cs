namespace Bosonic.Verify;

/// <summary>A piece of a document that knows its line, and costs no copy.</summary>
internal readonly record struct Fragment(string Document, int Start, int Length)
{
    public Fragment(string document)
        : this(document, 0, document.Length) { }

    public ReadOnlySpan<char> Span => Document.AsSpan(Start, Length);

    public bool IsBlank => Span.IsWhiteSpace();

    /// <summary>Counted when asked for, which is only for a message.</summary>
    public int Line => Document.AsSpan(0, Trim().Start).Count('\n') + 1;

    public char this[int index] => Document[Start + index];

    public Fragment Slice(int start, int length) => new(Document, Start + start, length);

    public Fragment Trim() => IsBlank ? Slice(0, 0) : Slice(Length - Span.TrimStart().Length, Span.Trim().Length);

    /// <summary>From the start of this to the end of a later fragment.</summary>
    public Fragment Through(Fragment last) => new(Document, Start, last.Start + last.Length - Start);

    public IEnumerable<Fragment> Lines()
    {
        for (int start = 0, length; start < Length; start += length + 1)
        {
            length = Span[start..].IndexOf('\n') is int found and >= 0 ? found : Length - start;
            yield return Slice(start, length);
        }
    }

    public InvalidInputException Error(string cause) => InputFile.Error(Line, cause);

    public override string ToString() => Span.ToString();
}
