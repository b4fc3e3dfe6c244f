using System.Collections.ObjectModel;

namespace Bosonic.Verify;

/// <summary>What a file of results may leave unsaid.</summary>
public sealed record ClaimFileOptions
{
    /// <summary>The input occupations of the rows that have none.</summary>
    public IReadOnlyList<int>? Input { get; init; }

    /// <summary>
    /// What a number with no label is. If null: an amplitude if any is written as complex, and else a probability.
    /// </summary>
    public ClaimedQuantity? Values { get; init; }

    /// <summary>The order of a vector that has no states.</summary>
    public BasisOrder Basis { get; init; }

    /// <summary>Whether each decimal in text stands for the nearest double.</summary>
    internal bool AreDoubles { get; init; }
}

/// <summary>The claims of a file, and what the reader has to say of it.</summary>
public sealed class ClaimFile : ReadOnlyCollection<Claim>
{
    internal ClaimFile(IList<Claim> claims, IReadOnlyList<string> notes)
        : base(claims) => Notes = notes;

    /// <summary>Each guess that was made, and each part of the file that was not used.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The order that gave the claims their outputs; null if the file has them.</summary>
    internal BasisOrder? Order { get; init; }

    /// <summary>The other ways in which the file can be read, each with the question that tells them apart.</summary>
    internal IReadOnlyList<(Func<Claim, Claim> Reread, string Question)> Rivals { get; init; } = [];
}

/// <summary>
/// Reads claims as libraries and their users save them: tables, maps, printouts, arrays and workbooks. Every row becomes a claim,
/// a note or an error that names its line.
/// </summary>
public static class ClaimFiles
{
    /// <summary>The claims in a file. <c>Load</c> also shows what was guessed.</summary>
    /// <param name="path">The file.</param>
    /// <param name="network">The network that they are about, which each row must fit.</param>
    /// <param name="input">The input occupations, for a file that has no column of them.</param>
    /// <exception cref="InvalidInputException">The file or a row cannot be read, or there are no claims.</exception>
    public static IReadOnlyList<Claim> Read(string path, Network network, IReadOnlyList<int>? input = null) =>
        Load(path, network, new() { Input = input });

    /// <summary>The claims in a file, with its notes.</summary>
    /// <param name="path">The file; or <c>FILE:NAME</c> for one array of an .npz or one sheet of a workbook.</param>
    /// <param name="network">The network that they are about, which each row must fit.</param>
    /// <param name="options">What the file leaves unsaid.</param>
    /// <exception cref="InvalidInputException">The file or a row cannot be read, or there are no claims.</exception>
    public static ClaimFile Load(string path, Network network, ClaimFileOptions options) =>
        Load(path, new Experiment(network), options);

    /// <summary>The claims in a file about an experiment, whose outputs may be patterns and conditions too.</summary>
    /// <exception cref="InvalidInputException">The file or a row cannot be read, or there are no claims.</exception>
    public static ClaimFile Load(string path, Experiment experiment, ClaimFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(experiment);
        ArgumentNullException.ThrowIfNull(options);
        return InputFile.Read(path, standardInput: null, new ClaimReader(experiment, options).Read);
    }
}
