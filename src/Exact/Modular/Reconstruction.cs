namespace Bosonic.Exact;

/// <summary>
/// Recombines the residues of a number's coordinates, and confirms the result against its images at a spare prime.
/// </summary>
internal static class Reconstruction
{
    public static Cyclotomic Run(
        NumberField field,
        List<long> primes,
        List<long[]> residues,
        Lane[] spare,
        long[] spareImages,
        Workers workers
    )
    {
        BigInteger[] coordinates = Remaindering.Combine([.. primes], residues, workers);
        IntegerTerm[] atSpare = new IntegerTerm[field.Degree];
        for (int index = 0; index < field.Degree; index++)
        {
            (int radical, int element) = Math.DivRem(index, field.Units.Length);
            atSpare[index] = new(coordinates[index] % spare[0].Field.Prime, radical, field.BasisExponents[element]);
        }

        for (int lane = 0; lane < spare.Length; lane++)
        {
            if (spare[lane].Field.Image(atSpare, spare[lane].Embedding) != spareImages[lane])
            {
                throw new NoAnswerException(
                    "the result failed its check at the spare prime, so it is withheld; this is a fault in Bosonic "
                        + "or in the hardware"
                );
            }
        }

        return field.FromCoordinates(coordinates);
    }
}
