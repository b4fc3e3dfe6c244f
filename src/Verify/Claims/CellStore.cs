using System.Runtime.InteropServices;
using System.Text;

namespace Bosonic.Verify;

/// <summary>The cells of one claim in UTF-8, each empty if there is none, and the column that the first is from.</summary>
internal readonly ref struct StoredCells(
    Column kind,
    ReadOnlySpan<byte> first,
    ReadOnlySpan<byte> second,
    ReadOnlySpan<byte> probability
)
{
    public Column Kind { get; } = kind;

    public ReadOnlySpan<byte> First { get; } = first;

    public ReadOnlySpan<byte> Second { get; } = second;

    public ReadOnlySpan<byte> Probability { get; } = probability;
}

/// <summary>Holds a million claims as their text, end to end, which is far smaller than strings or exact values.</summary>
internal sealed class CellStore
{
    private const int PageLength = 1 << 18;

    // UTF-8 has no such byte.
    private const byte End = 0xFF;

    private readonly List<byte[]> _pages = [[]];
    private int _used;

    public StoredCells this[long handle]
    {
        get
        {
            ReadOnlySpan<byte> row = CollectionsMarshal.AsSpan(_pages)[(int)(handle >> 32)].AsSpan((int)handle);
            int first = row.IndexOf(End),
                second = first + 1 + row[(first + 1)..].IndexOf(End),
                third = second + 1 + row[(second + 1)..].IndexOf(End);
            return new((Column)row[0], row[1..first], row[(first + 1)..second], row[(second + 1)..third]);
        }
    }

    public static string? Text(ReadOnlySpan<byte> cell) => cell.IsEmpty ? null : Encoding.UTF8.GetString(cell);

    /// <summary>Returns the handle.</summary>
    public long Add(Column kind, params ReadOnlySpan<string?> cells)
    {
        int most = 1;
        foreach (string? cell in cells)
        {
            most += Encoding.UTF8.GetMaxByteCount(cell?.Length ?? 0) + 1;
        }

        if (_used + most > _pages[^1].Length)
        {
            _pages.Add(new byte[Math.Max(most, Math.Min(PageLength, 1024 + (2 * _pages[^1].Length)))]);
            _used = 0;
        }

        (byte[] page, long handle) = (_pages[^1], ((long)(_pages.Count - 1) << 32) + _used);
        page[_used++] = (byte)kind;
        foreach (string? cell in cells)
        {
            _used += Encoding.UTF8.GetBytes(cell.AsSpan(), page.AsSpan(_used));
            page[_used++] = End;
        }

        return handle;
    }
}
