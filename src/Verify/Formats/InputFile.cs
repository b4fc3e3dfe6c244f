namespace Bosonic.Verify;

/// <summary>Reads a user's file, turning every failure into a message that names the file.</summary>
internal static class InputFile
{
    public const int MaxBytes = 256 << 20;
    public const string StandardInput = "-";

    /// <summary>Reads a file and interprets its contents; the interpreter's errors gain the file's name.</summary>
    /// <param name="source">A path, perhaps with the name of one of its arrays or sheets; or - for standard input.</param>
    /// <param name="standardInput">Null where there is none.</param>
    /// <param name="interpret">The reader.</param>
    public static T Read<T>(string source, Func<Stream>? standardInput, Func<List<Content>, T> interpret)
    {
        (string path, string? member) = Contents.Locate(source);
        bool piped = source == StandardInput && standardInput is not null;
        return Within(piped ? "standard input" : source, () =>
        {
            if (Attachment.Named(source) is { } attachment)
            {
                return interpret(Contents.Of(attachment.Bytes, member));
            }

            using Stream stream = piped ? standardInput!() : Open(path);
            return interpret(
                member is null && AsciiText.Of(stream) is { } ascii
                    ? [new("", new(ascii.Whole), null) { Ascii = ascii }]
                    : Contents.Of(Bytes(stream), member)
            );
        });
    }

    /// <summary>Runs a reader, adding the name of what it reads to its errors.</summary>
    public static T Within<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(
                $"{Text.Shorten(name, 200)}{(error.Message.StartsWith("line ", StringComparison.Ordinal) ? "," : ":")} "
                    + $"{error.Message}"
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error is FileNotFoundException or DirectoryNotFoundException or PathTooLongException
                ? "no such file"
                : error.Message;
            throw new InvalidInputException($"{Text.Shorten(name, 200)}: {cause}");
        }
    }

    /// <summary>Runs one step of reading, adding a line number to its errors.</summary>
    public static T AtLine<T>(int line, Func<T> read) => AtLine(line, read, step => step());

    /// <summary>The same for one of many items, with no closure for each.</summary>
    public static T AtLine<TItem, T>(int line, TItem item, Func<TItem, T> read)
    {
        try
        {
            return read(item);
        }
        catch (InvalidInputException error) when (!error.Message.StartsWith("line ", StringComparison.Ordinal))
        {
            throw Error(line, error.Message);
        }
    }

    /// <summary>An error on a line; what came from an array has the line 0, which is not named.</summary>
    public static InvalidInputException Error(int line, string cause) => new(line == 0 ? cause : $"line {line}: {cause}");

    private static FileStream Open(string path) =>
        Directory.Exists(path) ? throw new InvalidInputException("it is a folder, not a file")
        : path.Length == 0 || path.Contains('\0', StringComparison.Ordinal) ? throw new FileNotFoundException()
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    // Pipes and devices have no length to ask for, so the limit is also kept while reading.
    private static byte[] Bytes(Stream stream)
    {
        byte[] buffer = new byte[1 << 16];
        int Fill() => stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        int count = Fill();
        bool isCertificate = CertificateText.Starts(buffer);
        long length = stream.CanSeek && !isCertificate ? stream.Length : 0;
        using MemoryStream bytes = new(length <= MaxBytes ? (int)length : throw TooLarge());
        for (; count > 0; count = count < buffer.Length ? 0 : Fill())
        {
            int kept = isCertificate ? CertificateText.DropVerdicts(buffer.AsSpan(0, count)) : count;
            bytes.Write(bytes.Length + kept <= MaxBytes ? buffer.AsSpan(0, kept) : throw TooLarge());
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private static InvalidInputException TooLarge() => new($"it is larger than the limit of {MaxBytes >> 20} MiB");
}
