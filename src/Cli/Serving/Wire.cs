using System.Buffers.Binary;

namespace Bosonic.Cli;

/// <summary>The kinds of frame. They are control characters, so that the text of a crash is never taken for one.</summary>
internal enum FrameKind : byte
{
    /// <summary>In: the bytes of an attachment of the next request.</summary>
    Attachment = 1,

    /// <summary>In: a command to run, as JSON.</summary>
    Request = 2,

    /// <summary>In: what the function under test made of the last question.</summary>
    Reply = 3,

    /// <summary>Out: the request has arrived. If the process dies before this, it can be sent again.</summary>
    Accepted = 16,

    /// <summary>Out: a piece of the command's standard output.</summary>
    Output = 17,

    /// <summary>Out: a request line for the function under test.</summary>
    Question = 18,

    /// <summary>Out: the function has had its time.</summary>
    Interrupt = 19,

    /// <summary>Out: how the command ended, as JSON.</summary>
    Done = 20,
}

/// <summary>Frames on a pair of pipes: a byte for the kind, four for the length, little-endian, and the payload.</summary>
internal sealed class Wire(Stream input, Stream output)
{
    private const int HeaderBytes = 5;

    private readonly Lock _writing = new();

    /// <summary>The next frame, or null when the other side has gone, even in the middle of one.</summary>
    public (FrameKind Kind, byte[] Payload)? Read()
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        try
        {
            input.ReadExactly(header);
            if ((FrameKind)header[0] is not (FrameKind.Attachment or FrameKind.Request or FrameKind.Reply))
            {
                return null;
            }

            byte[] payload = new byte[BinaryPrimitives.ReadInt32LittleEndian(header[1..])];
            input.ReadExactly(payload);
            return ((FrameKind)header[0], payload);
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Write(FrameKind kind, ReadOnlySpan<byte> payload = default)
    {
        byte[] frame = [(byte)kind, 0, 0, 0, 0, .. payload];
        BinaryPrimitives.WriteInt32LittleEndian(frame.AsSpan(1), payload.Length);
        lock (_writing)
        {
            output.Write(frame);
        }
    }
}
