namespace Ktmm.Model.Syntax;

internal enum TokenKind
{
    End,
    Name,

    /// <summary>A name after <c>@</c>.</summary>
    Directive,
    Number,

    /// <summary>A date with a season, as <c>1979Q4</c> or <c>2005:2</c>. A bare year is a number.</summary>
    Date,
    Quoted,
    Symbol,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Line, int Column)
{
    /// <summary>Whether this is the given symbol or word, in any case.</summary>
    public bool Is(string text) => Kind != TokenKind.Quoted && Names.Same(Text, text);

    public override string ToString() => Kind == TokenKind.End ? "the end of the statement" : $"'{(Text.Length > 40 ? Text[..40] + "..." : Text)}'";
}
