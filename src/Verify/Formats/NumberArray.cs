using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>An array in NumPy's .npy format, versions 1 to 3. Each number keeps its exact binary value.</summary>
internal sealed partial class NumberArray
{
    private const int MaxHeaderBytes = 1 << 16;

    private readonly byte[] _bytes;
    private readonly int _start;
    private readonly int _size;
    private readonly char _kind;
    private readonly bool _fortran;
    private readonly bool _bigEndian;

    public NumberArray(byte[] bytes)
    {
        (string header, int start) = Header(bytes);
        Match type = TypeField().Match(header),
            order = OrderField().Match(header),
            shape = ShapeField().Match(header);
        if (!order.Success || !shape.Success)
        {
            throw new InvalidInputException("the .npy header is damaged: it lacks a readable shape or fortran_order");
        }

        char kind = type.Success ? type.Groups["kind"].Value[0] : 'V';
        int size = int.TryParse(type.Groups["size"].Value, CultureInfo.InvariantCulture, out int parsed) ? parsed : 0;
        if ((kind, size) is not (('b', 1) or ('i' or 'u', 1 or 2 or 4 or 8) or ('f', 2 or 4 or 8) or ('c', 8 or 16)))
        {
            throw new InvalidInputException(
                (
                    kind == 'O' ? "the array holds pickled Python objects, which are never loaded"
                    : kind is 'f' or 'c' ? "the array holds long doubles, whose layout differs between machines"
                    : "the array does not hold plain numbers"
                ) + "; save it after .astype(complex)"
            );
        }

        Shape = Array.ConvertAll(
            shape.Groups[1].Value.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            side => int.TryParse(side.TrimEnd('L'), CultureInfo.InvariantCulture, out int count) ? count : int.MaxValue
        );
        double promised = Shape.Aggregate((double)size, (product, side) => product * side);
        if (bytes.Length - start != promised)
        {
            throw new InvalidInputException(
                promised > InputFile.MaxBytes
                    ? $"the .npy header promises an array past the limit of {InputFile.MaxBytes >> 20} MiB"
                    : $"the .npy header promises {promised} bytes of data, but there are {bytes.Length - start}: the file is "
                        + "cut short, or holds more than one array"
            );
        }

        (_bytes, _start, _size, _kind) = (bytes, start, size, kind);
        (_fortran, _bigEndian) = (order.Groups[1].Value == "True", type.Groups["order"].Value == ">");
    }

    public int[] Shape { get; }

    public int Length => (_bytes.Length - _start) / _size;

    public bool IsComplex => _kind == 'c';

    public bool IsWhole => _kind is 'b' or 'i' or 'u';

    /// <summary>Whether its numbers have less precision than doubles.</summary>
    public bool IsNarrow => !IsWhole && _size < (IsComplex ? 16 : 8);

    public static bool Matches(ReadOnlySpan<byte> bytes) => bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    /// <summary>The number at a place, counted with the last axis running fastest; null if it is not finite.</summary>
    public Scalar? Exactly(int place) =>
        IsWhole ? (Rational)Whole(place)
        : Floating(place) is var value && Complex.IsFinite(value) ? Scalar.FromComplex(value)
        : null;

    /// <summary>The same, as the shortest text that reads back as these doubles.</summary>
    public string Cell(int place) =>
        IsWhole ? Whole(place).ToString(CultureInfo.InvariantCulture)
        : Floating(place) is var value && IsComplex ? Figures.Sum(Figures.Exactly(value.Real), Figures.Exactly(value.Imaginary))
        : Figures.Exactly(value.Real);

    /// <summary>Some cells in a row, with commas between.</summary>
    public string Cells(int first, int count)
    {
        int[] digits = new int[count];
        for (int place = 0; place < count; place++)
        {
            digits[place] = IsWhole && Whole(first + place) is var whole && whole >= 0 && whole <= 9 ? (int)whole : -1;
        }

        return digits.Contains(-1) ? string.Join(',', Enumerable.Range(first, count).Select(Cell)) : Occupations.Format(digits);
    }

    private static (string Header, int DataStart) Header(byte[] bytes)
    {
        if (bytes.Length < 12 || bytes[6] is < 1 or > 3)
        {
            throw new InvalidInputException(
                bytes.Length < 12
                    ? "the .npy file is cut short"
                    : $".npy version {bytes[6]} is not supported; versions 1 to 3 are"
            );
        }

        int offset = bytes[6] == 1 ? 10 : 12;
        uint length =
            bytes[6] == 1
                ? BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8))
                : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8));
        return length <= Math.Min(bytes.Length - offset, MaxHeaderBytes)
            ? (Encoding.Latin1.GetString(bytes, offset, (int)length), offset + (int)length)
            : throw new InvalidInputException("the .npy header is cut short, or longer than any array needs");
    }

    private static double Real(ReadOnlySpan<byte> item, bool bigEndian) =>
        item.Length switch
        {
            2 => (double)(bigEndian ? BinaryPrimitives.ReadHalfBigEndian(item) : BinaryPrimitives.ReadHalfLittleEndian(item)),
            4 => bigEndian ? BinaryPrimitives.ReadSingleBigEndian(item) : BinaryPrimitives.ReadSingleLittleEndian(item),
            _ => bigEndian ? BinaryPrimitives.ReadDoubleBigEndian(item) : BinaryPrimitives.ReadDoubleLittleEndian(item),
        };

    private BigInteger Whole(int place) => new(Item(place), isUnsigned: _kind != 'i', _bigEndian);

    private Complex Floating(int place) =>
        IsComplex
            ? new Complex(Real(Item(place)[..(_size / 2)], _bigEndian), Real(Item(place)[(_size / 2)..], _bigEndian))
            : Real(Item(place), _bigEndian);

    private ReadOnlySpan<byte> Item(int place)
    {
        int stored = _fortran ? 0 : place;
        for (int axis = Shape.Length - 1; _fortran && axis >= 0; axis--)
        {
            (place, int index) = Math.DivRem(place, Shape[axis]);
            stored = (stored * Shape[axis]) + index;
        }

        return _bytes.AsSpan(_start + (_size * stored), _size);
    }

    [GeneratedRegex("""descr['"]\s*:\s*['"](?<order>[<>|=]?)(?<kind>[A-Za-z])(?<size>[0-9]*)['"]""")]
    private static partial Regex TypeField();

    [GeneratedRegex("""fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderField();

    [GeneratedRegex("""shape['"]\s*:\s*\(([0-9L, ]*)\)""")]
    private static partial Regex ShapeField();
}
