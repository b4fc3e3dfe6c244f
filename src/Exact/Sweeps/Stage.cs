namespace Bosonic.Exact;

/// <summary>
/// The turn of one line in a sweep, in which it shares its remaining bosons among the neighbours that have not had theirs.
/// </summary>
/// <remarks>
/// A line is open from its first used entry to its last. A state says how many bosons of each open line are placed: as a
/// positive number for a column, and a negative one for a row. Each boson counts once in a row and once in a column, so the
/// sum of a state is fixed by the lines that are closed. A line cannot have more bosons placed than its neighbours have
/// offered, nor fewer than they can still make up; so the states that can be part of a whole table lie in a box.
/// </remarks>
internal sealed class Stage
{
    private readonly Open[] _open;
    private readonly int _balance;

    private Stage(int line, bool isRow, Open own, Open[] others, int[] entries, int balance)
    {
        (Line, Step, Count, _open, Entries, _balance) = (line, isRow ? 1 : -1, own.Count, others, entries, balance);
        (First, Last) = (Math.Max(0, own.Count - own.Ahead), Math.Min(own.Count, own.Behind));
    }

    public int Line { get; }

    public int Count { get; }

    /// <summary>The fewest of the line's bosons that earlier turns may have placed.</summary>
    public int First { get; }

    /// <summary>The most.</summary>
    public int Last { get; }

    /// <summary>What placing a boson adds to the coordinate of the neighbour that takes it.</summary>
    public int Step { get; }

    /// <summary>For each other open line, the entry that joins it to this one, or −1.</summary>
    public int[] Entries { get; }

    /// <summary>
    /// The turns of some lines, which must reach every entry. A line whose entries have all been used has no turn.
    /// </summary>
    /// <remarks>
    /// All states list their lines in one order: by the turn that closes them, with that turn's own line first. So the states
    /// that one turn leaves are, in the same order, those that the next finds for each count of its own line.
    /// </remarks>
    public static IEnumerable<Stage> All(Pattern pattern, int[] order)
    {
        (int[] opening, int[] closing, int[] turns) = Lifetimes(pattern, order);
        int Compare(int a, int b) =>
            closing[a] != closing[b] ? closing[a] - closing[b]
            : (turns[a] == closing[a]) != (turns[b] == closing[b]) ? (turns[a] == closing[a] ? -1 : 1)
            : opening[a] != opening[b] ? opening[b] - opening[a]
            : a - b;
        Comparer<int> comparer = Comparer<int>.Create(Compare);

        (int[] behind, int[] ahead, int[] entryOf) = (new int[pattern.Lines], [.. pattern.Capacities], new int[pattern.Lines]);
        Array.Fill(entryOf, -1);
        Open StateOf(int line) => new(pattern.Counts[line], behind[line], ahead[line], pattern.IsRow(line));
        List<int> open = [];
        int balance = 0;
        for (int turn = 0; turn < order.Length; turn++)
        {
            int line = order[turn];
            if (closing[line] != turn)
            {
                continue;
            }

            open.Remove(line);
            foreach ((int other, int entry) in pattern.Neighbours[line])
            {
                entryOf[other] = turns[other] > turn ? entry : -1;
                if (opening[other] == turn)
                {
                    open.Insert(~open.BinarySearch(other, comparer), other);
                }
            }

            (Open[] others, int[] entries) = (new Open[open.Count], new int[open.Count]);
            for (int place = 0; place < open.Count; place++)
            {
                (others[place], entries[place]) = (StateOf(open[place]), entryOf[open[place]]);
            }

            Stage stage = new(line, pattern.IsRow(line), StateOf(line), others, entries, balance);
            yield return stage;

            int closed = 0;
            balance += stage.Step * stage.Count;
            foreach (int other in open)
            {
                if (entryOf[other] >= 0)
                {
                    behind[other] += stage.Count - stage.First;
                    ahead[other] -= stage.Count;
                    entryOf[other] = -1;
                }

                if (closing[other] == turn)
                {
                    balance -= stage.Step * pattern.Counts[other];
                    closed++;
                }
            }

            open.RemoveRange(0, closed);
        }
    }

    /// <summary>The states of the other open lines that earlier turns leave, with so many of this line's bosons placed.</summary>
    public StateBox Found(int placed) => Box(placed, offered: 0, spent: 0);

    /// <summary>Their states during this turn, once so many of its bosons are placed in all.</summary>
    public StateBox During(int placed) => Box(placed, offered: placed - First, spent: placed);

    private StateBox Box(int placed, int offered, int spent)
    {
        (int[] low, int[] high) = (new int[_open.Length], new int[_open.Length]);
        for (int place = 0; place < _open.Length; place++)
        {
            (int count, int behind, int ahead, bool isRow) = _open[place];
            bool meets = Entries[place] >= 0;
            int least = Math.Max(0, count - ahead + (meets ? spent : 0)),
                most = Math.Min(count, behind + (meets ? offered : 0));
            (low[place], high[place]) = isRow ? (-most, -least) : (least, most);
        }

        return new(low, high, _balance + (Step * placed));
    }

    // An entry is used in the turn of the first of its two lines.
    private static (int[] Opening, int[] Closing, int[] Turns) Lifetimes(Pattern pattern, int[] order)
    {
        (int[] opening, int[] closing, int[] turns) = (new int[pattern.Lines], new int[pattern.Lines], new int[pattern.Lines]);
        Array.Fill(turns, int.MaxValue);
        for (int turn = 0; turn < order.Length; turn++)
        {
            turns[order[turn]] = turn;
        }

        for (int line = 0; line < pattern.Lines; line++)
        {
            opening[line] = int.MaxValue;
            foreach ((int other, _) in pattern.Neighbours[line])
            {
                int used = Math.Min(turns[line], turns[other]);
                (opening[line], closing[line]) = (Math.Min(opening[line], used), Math.Max(closing[line], used));
            }
        }

        return (opening, closing, turns);
    }

    // Behind is the most bosons that the line's neighbours can have offered it, and Ahead the most that they still can.
    private readonly record struct Open(int Count, int Behind, int Ahead, bool IsRow);
}
