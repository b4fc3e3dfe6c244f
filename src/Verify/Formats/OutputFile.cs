namespace Bosonic.Verify;

/// <summary>Writes files whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Writes beside the target and renames, so that a reader or a crash never meets half a file.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        string temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        Guarded(path, () =>
        {
            try
            {
                using (FileStream stream = new(temporary, FileMode.CreateNew))
                {
                    write(stream);
                    stream.Flush(flushToDisk: true);
                }

                File.Move(temporary, path, overwrite: true);
            }
            finally
            {
                if (File.Exists(temporary))
                {
                    File.Delete(temporary);
                }
            }
        });
    }

    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>Runs a file operation, turning its failure into a message that names the path.</summary>
    public static void Guarded(string path, Action operation)
    {
        try
        {
            operation();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException || (error is ArgumentException && path.Length == 0))
        {
            throw new InvalidInputException(
                $"cannot write '{path}': {(error is DirectoryNotFoundException ? "its folder does not exist" : error.Message)}"
            );
        }
    }
}
