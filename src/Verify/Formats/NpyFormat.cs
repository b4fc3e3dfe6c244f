using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Reads a matrix in NumPy's .npy format, versions 1 to 3. Each number keeps its exact binary value.</summary>
internal static partial class NpyFormat
{
    private const int MaxHeaderBytes = 1 << 16;

    public static bool Matches(ReadOnlySpan<byte> bytes) => bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    public static Scalar[,] Read(byte[] bytes)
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

        string[] sides = shape.Groups[1].Value.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (sides.Length != 2)
        {
            throw new InvalidInputException($"the array has {sides.Length} dimensions, but a matrix has 2");
        }

        long[] counts = Array.ConvertAll(sides, side =>
            long.TryParse(side.TrimEnd('L'), CultureInfo.InvariantCulture, out long count) ? count : long.MaxValue
        );
        (int rows, int columns) = MatrixLimits.Check(counts[0], counts[1]);
        if (bytes.Length - start != rows * columns * size)
        {
            throw new InvalidInputException(
                $"the .npy header promises {rows * columns * size} bytes of data, but there are "
                    + $"{bytes.Length - start}: the file is cut short, or holds more than one array"
            );
        }

        bool fortran = order.Groups[1].Value == "True",
            bigEndian = type.Groups["order"].Value == ">";
        return Matrices.Create(rows, columns, (row, column) =>
        {
            ReadOnlySpan<byte> item = bytes.AsSpan(
                start + (size * (fortran ? (column * rows) + row : (row * columns) + column)),
                size
            );
            if (kind is 'b' or 'i' or 'u')
            {
                return (Scalar)(Rational)new BigInteger(item, isUnsigned: kind != 'i', bigEndian);
            }

            Complex value =
                kind == 'c'
                    ? new Complex(Real(item[..(size / 2)], bigEndian), Real(item[(size / 2)..], bigEndian))
                    : Real(item, bigEndian);
            return Complex.IsFinite(value)
                ? Scalar.FromComplex(value)
                : throw new InvalidInputException($"the entry in row {row + 1}, column {column + 1} is NaN or infinite");
        });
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
            : throw new InvalidInputException("the .npy header is cut short, or longer than any matrix needs");
    }

    private static double Real(ReadOnlySpan<byte> item, bool bigEndian) =>
        item.Length switch
        {
            2 => (double)(bigEndian ? BinaryPrimitives.ReadHalfBigEndian(item) : BinaryPrimitives.ReadHalfLittleEndian(item)),
            4 => bigEndian ? BinaryPrimitives.ReadSingleBigEndian(item) : BinaryPrimitives.ReadSingleLittleEndian(item),
            _ => bigEndian ? BinaryPrimitives.ReadDoubleBigEndian(item) : BinaryPrimitives.ReadDoubleLittleEndian(item),
        };

    [GeneratedRegex("""descr['"]\s*:\s*['"](?<order>[<>|=]?)(?<kind>[A-Za-z])(?<size>[0-9]*)['"]""")]
    private static partial Regex TypeField();

    [GeneratedRegex("""fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderField();

    [GeneratedRegex("""shape['"]\s*:\s*\(([0-9L, ]*)\)""")]
    private static partial Regex ShapeField();
}
