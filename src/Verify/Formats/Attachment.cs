namespace Bosonic.Verify;

/// <summary>The contents of a file that exists only in memory, because a calling program has sent it.</summary>
/// <param name="Name">What stands for its path.</param>
/// <param name="Bytes">Its contents.</param>
/// <param name="HoldsDoubles">Whether each decimal in it stands for the nearest double, as those of an array do.</param>
internal sealed record Attachment(string Name, byte[] Bytes, bool HoldsDoubles)
{
    private static readonly AsyncLocal<IReadOnlyList<Attachment>?> s_present = new();

    public static Attachment? Named(string name) => s_present.Value?.FirstOrDefault(attachment => attachment.Name == name);

    /// <summary>Runs work for which, and for whose threads alone, these attachments are files.</summary>
    public static T With<T>(IReadOnlyList<Attachment> attachments, Func<T> work)
    {
        s_present.Value = attachments;
        try
        {
            return work();
        }
        finally
        {
            s_present.Value = null;
        }
    }
}
