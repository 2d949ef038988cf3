using Ktmm.Model.Syntax;

namespace Ktmm.Model.Formats;

/// <summary>A statement's tokens, with the comments above it and on its lines.</summary>
internal sealed record Statement(int Start, List<string> Comments)
{
    public int End { get; set; }
}

/// <summary>Joins the lines of the model language into statements.</summary>
internal sealed class NativeStatements
{
    public NativeStatements(SourceText source)
    {
        int open = 0;
        for (int line = 1; line <= source.Lines.Length; line++)
        {
            int start = Tokens.Count;
            string? comment = Lexer.Read(source, line, '#', Tokens);
            if (comment is not null)
            {
                TrailingComments.Add(comment);
            }

            if (Tokens.Count == start)
            {
                continue;
            }

            if (start == 0 || !(open > 0 || AwaitsMore(Tokens[start - 1]) || Continues(Tokens[start], Statements[^1])))
            {
                Statements.Add(new(start, []));
                open = 0;
            }

            Statements[^1].End = Tokens.Count;
            Statements[^1].Comments.AddRange(TrailingComments);
            TrailingComments.Clear();
            for (int index = start; index < Tokens.Count; index++)
            {
                open += Tokens[index].Is("(") ? 1 : Tokens[index].Is(")") ? -1 : 0;
            }
        }
    }

    public List<Token> Tokens { get; } = [];

    public List<Statement> Statements { get; } = [];

    /// <summary>The comments after the last statement.</summary>
    public List<string> TrailingComments { get; } = [];

    private static bool AwaitsMore(Token last) => last.Kind == TokenKind.Symbol && !last.Is(")");

    private bool Continues(Token first, Statement statement) => first.Kind == TokenKind.Symbol && !first.Is("(") && first.Column > Tokens[statement.Start].Column;
}
