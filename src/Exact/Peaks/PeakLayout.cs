namespace Bosonic.Exact;

/// <summary>Everything that fixes the tasks of a sum over peaks. Any values give a true enclosure.</summary>
/// <param name="Rows">The tilt of the rows.</param>
/// <param name="Columns">The tilt of the columns.</param>
/// <param name="Orders">The number of points on each axis.</param>
/// <param name="Allowance">Each box may err by 2 to this power.</param>
/// <param name="Depth">The grid is bisected so many times, and the boxes that are left are dealt out in turn.</param>
/// <param name="Tasks">Among so many tasks.</param>
internal sealed record PeakLayout(Magnitude[] Rows, Magnitude[] Columns, int[] Orders, int Allowance, int Depth, int Tasks)
{
    /// <summary>Reads what <see cref="ToSettings"/> wrote.</summary>
    public static PeakLayout FromSettings(ReadOnlySpan<long> settings, Margins margins)
    {
        int axes = margins.Columns.Length - 1;
        (Magnitude[] rows, Magnitude[] columns) = Tilt.FromSettings(settings[(3 + axes)..], margins);
        int[] orders = Array.ConvertAll(settings.Slice(3, axes).ToArray(), order => (int)order);
        return new(rows, columns, orders, (int)settings[0], (int)settings[1], (int)settings[2]);
    }

    public long[] ToSettings() =>
        [Allowance, Depth, Tasks, .. Orders.Select(order => (long)order), .. Tilt.ToSettings(Rows, Columns)];
}
