namespace Bosonic.Verify;

/// <summary>
/// Finds the lines of places in a document. They mostly follow each other, so counting from the last takes one pass.
/// </summary>
internal sealed class LineCounter
{
    private int _position;
    private int _line = 1;

    public int LineOf(Fragment place)
    {
        _line +=
            place.Start >= _position
                ? place.Document.AsSpan(_position..place.Start).Count('\n')
                : -place.Document.AsSpan(place.Start.._position).Count('\n');
        _position = place.Start;
        return _line;
    }
}
