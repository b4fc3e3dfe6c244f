namespace Bosonic.Verify;

/// <summary>Finds the matrix among the contents of a file: its text, its array, or the arrays or sheets that it names.</summary>
internal static class MatrixContents
{
    public static MatrixReading Read(List<Content> contents, MatrixShape shape)
    {
        if (contents is [Content only])
        {
            return Read(only, shape);
        }

        List<Content> Parts(Column part) => contents.FindAll(content => PartLabels.PartOf(content.Name) == part);
        List<Content> chosen = contents.FindAll(content => JsonMatrix.IsMatrixName(content.Name)) is [_] named ? named
            : (Parts(Column.Real), Parts(Column.Imaginary)) is ([Content re], [Content im]) ? [re, im]
            : throw Contents.Ambiguous(contents);
        MatrixReading reading = chosen is [Content real, Content imaginary]
            ? MatrixReading.FromParts(Read(real, shape), Read(imaginary, shape))
            : Read(chosen[0], shape);
        return reading.Noting(
            $"read the matrix from {Contents.Names(chosen)}"
                + (chosen.Count < contents.Count ? $", and not from {Contents.Names(contents.Except(chosen))}" : "")
        );
    }

    public static MatrixReading Read(NumberArray array)
    {
        int[] sides = array.Shape;
        bool pairs = sides is [> 1, _, 2] or [1, _, _, 2] && !array.IsComplex && sides[^3] == sides[^2] && sides[^2] != 2;
        sides = pairs ? sides[..^1] : sides;
        bool batch = sides.Length > 2 && sides[..^2].All(side => side == 1);
        if (sides.Length != 2 && !batch)
        {
            throw new InvalidInputException(
                $"the array has {sides.Length} dimensions, but a matrix has 2"
                    + (sides.Length == 3 ? "; save one matrix of a batch, or join real and imaginary parts" : "")
            );
        }

        (int rows, int columns) = MatrixLimits.Check(sides[^2], sides[^1]);
        MatrixReading Part(int stride, int offset) =>
            new(
                Matrices.Create(rows, columns, (row, column) =>
                    array.Exactly((((row * columns) + column) * stride) + offset)
                    ?? throw new InvalidInputException($"the entry in row {row + 1}, column {column + 1} is NaN or infinite")
                ),
                batch ? [BracketedMatrix.BatchNote] : []
            );
        return pairs
            ? MatrixReading.FromParts(Part(2, 0), Part(2, 1)).Noting("read the last axis as real and imaginary parts")
            : Part(1, 0);
    }

    private static MatrixReading Read(Content content, MatrixShape shape) =>
        content.Array is { } array ? Read(array.Value) : MatrixText.Read(content.Text!.Value, shape);
}
