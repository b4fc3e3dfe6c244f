namespace Bosonic.Exact;

/// <summary>
/// Reads an entry by recursive descent, with Python's precedence: <c>-2^2</c> is −4, <c>2^-1</c> is 1/2, and an
/// imaginary literal is one token, so <c>1/2j</c> is 1/(2i).
/// </summary>
internal sealed class FormulaParser
{
    private const int MaxNesting = 200;

    private readonly string _text;
    private int _position;
    private int _nesting;

    private FormulaParser(string text) => _text = text;

    public static Formula Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        try
        {
            FormulaParser parser = new(text);
            Formula formula = parser.Sum();
            return parser.Peek() is null ? formula : throw parser.Unexpected();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"cannot read '{DecimalText.Shorten(text)}': {error.Message}");
        }
    }

    private static bool IsImaginaryUnit(string name) => name is "i" or "j" or "im" or "I" or "J";

    private Formula Sum()
    {
        Formula sum = Product();
        while (Peek() is '+' or '-')
        {
            sum = Formulas.Add(sum, Product());
        }

        return sum;
    }

    private Formula Product()
    {
        Formula product = Signed();
        while (Peek() is '*' or '/')
        {
            product = _text[_position++] == '*' ? Formulas.Multiply(product, Signed()) : Formulas.Divide(product, Signed());
        }

        return product;
    }

    private Formula Signed()
    {
        if (++_nesting > MaxNesting)
        {
            throw new InvalidInputException($"it is nested more than {MaxNesting} deep");
        }

        Formula value =
            Take("-") ? Formulas.Negate(Signed())
            : Take("+") ? Signed()
            : Power();
        _nesting--;
        return value;
    }

    private Formula Power()
    {
        Formula value = Atom();
        return Take("^") || Take("**") ? FormulaFunctions.Power(value, Signed()) : value;
    }

    private Formula Atom() =>
        Peek() switch
        {
            '(' => Parenthesised(),
            '.' or (>= '0' and <= '9') => Number(),
            char letter when char.IsLetter(letter) => Named(),
            _ => throw Unexpected(),
        };

    private Formula Parenthesised()
    {
        Formula value = Take("(") ? Sum() : throw Unexpected("'('");
        return Take(")") ? value : throw Unexpected("')'");
    }

    private Formula Number()
    {
        int start = _position;
        Skip(next => char.IsAsciiDigit(next) || next == '.');
        if (_text.AsSpan(_position) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
        {
            _position += 2;
            Skip(char.IsAsciiDigit);
        }

        Rational value = DecimalText.Parse(_text[start.._position]);
        string suffix = Skip(char.IsLetter);
        return suffix.Length == 0 || IsImaginaryUnit(suffix)
            ? Formulas.Fold(new(new Monomial(value, 1, suffix.Length == 0 ? 0 : Cyclotomic.QuarterTurn)), 0)!
            : throw new InvalidInputException($"unexpected '{DecimalText.Shorten(suffix)}' after a number; a product needs '*'");
    }

    private Formula Named()
    {
        string name = Skip(char.IsLetter);
        return IsImaginaryUnit(name)
            ? new Constant(Cyclotomic.I)
            : name.ToLowerInvariant() switch
            {
                "pi" or "π" => new Constant(Cyclotomic.One, piPower: 1),
                "e" when Take("^") || Take("**") => FormulaFunctions.Exp(Signed()),
                "sqrt" => FormulaFunctions.Sqrt(Parenthesised()),
                "exp" => FormulaFunctions.Exp(Parenthesised()),
                "cos" => FormulaFunctions.Cos(Parenthesised()),
                "sin" => FormulaFunctions.Sin(Parenthesised()),
                "conj" => Formulas.Conjugate(Parenthesised()),
                "nan" or "inf" or "infinity" => throw new InvalidInputException("it is not a finite number"),
                _ => throw new InvalidInputException(
                    $"unknown name '{DecimalText.Shorten(name)}'; the names are i, j, pi, sqrt, exp, cos, sin and conj"
                ),
            };
    }

    private char? Peek()
    {
        Skip(char.IsWhiteSpace);
        return _position < _text.Length ? _text[_position] : null;
    }

    private bool Take(string token)
    {
        bool found = Peek() is not null && _text.AsSpan(_position).StartsWith(token);
        _position += found ? token.Length : 0;
        return found;
    }

    private string Skip(Func<char, bool> matches)
    {
        int start = _position;
        while (_position < _text.Length && matches(_text[_position]))
        {
            _position++;
        }

        return _text[start.._position];
    }

    private InvalidInputException Unexpected(string? wanted = null) =>
        new(
            (Peek() is char next ? $"unexpected '{next}' at character {_position + 1}" : "it ends too soon")
                + (wanted is null ? "" : $", where {wanted} should be")
        );
}
