using System.Collections.Frozen;
using Ktmm.Model.Syntax;

namespace Ktmm.Model.Formats;

/// <summary>Splits the text between MODEL and END at its keywords.</summary>
internal sealed class MdlStatements
{
    private const string CommentKeyword = "COMMENT>";

    private static readonly FrozenSet<string> Known =
        FrozenSet.Create(Names.Comparer, "IDENTITY", "BEHAVIORAL", "EQUATION", "EQ", "COEFF", "IV", "RESTRICT", "PDL", "ERROR", "IF");

    public MdlStatements(SourceText source)
    {
        List<string> comments = [];
        for (int line = 1; line <= source.Lines.Length; line++)
        {
            ReadOnlySpan<char> text = source.Lines[line - 1].AsSpan().Trim();
            if (text.StartsWith('$') || text.StartsWith(CommentKeyword, StringComparison.OrdinalIgnoreCase))
            {
                comments.Add(text[(text[0] == '$' ? 1 : CommentKeyword.Length)..].Trim().ToString());
                continue;
            }

            int start = Tokens.Count;
            if (Lexer.Read(source, line, '#', Tokens) is string comment)
            {
                comments.Add(comment);
            }

            for (int index = start; index < Tokens.Count; index++)
            {
                if (StartsStatement(source, index, index == start))
                {
                    Statements.Add(new(index, comments));
                    comments = [];
                }
            }
        }

        ModelComments = comments;
        RequireFrame(source);
        for (int index = 0; index < Statements.Count; index++)
        {
            Statements[index].End = index + 1 < Statements.Count ? Statements[index + 1].Start : Tokens.Count - 1;
        }
    }

    public List<Token> Tokens { get; } = [];

    public List<Statement> Statements { get; } = [];

    /// <summary>The comments after the last statement.</summary>
    public List<string> ModelComments { get; }

    private bool StartsStatement(SourceText source, int index, bool firstOnLine)
    {
        Token token = Tokens[index];
        bool capitals = token.Kind == TokenKind.Name && token.Text.All(char.IsAsciiLetterUpper);
        if (token.Kind != TokenKind.Name || !(capitals || firstOnLine))
        {
            return false;
        }

        if (index + 1 == Tokens.Count || !Tokens[index + 1].Is(">") || Tokens[index + 1].Column != token.Column + token.Text.Length)
        {
            return token.Is("TSRANGE");
        }

        // On a further line of a condition, X>1 is a comparison.
        bool inCondition = index > 0 && Tokens[index - 1] is { Kind: TokenKind.Symbol, Text: not ")" };
        return Known.Contains(token.Text) || (firstOnLine && !inCondition ? throw source.Error(token, $"{token.Text}> is not an MDL keyword that we support.") : false);
    }

    private void RequireFrame(SourceText source)
    {
        TokenCursor cursor = new(source, Tokens, 0, Tokens.Count);
        cursor.Expect("MODEL");
        if (Statements is not [{ Start: 1 }, ..])
        {
            throw cursor.Expected("IDENTITY> or BEHAVIORAL>");
        }

        if (!Tokens[^1].Is("END"))
        {
            throw source.Error(Tokens[^1], "The model must close with END, and nothing but comments may follow. Is the file complete?");
        }
    }
}
