namespace Ktmm.Data;

/// <summary>A period, series, databank or file is not usable as it stands.</summary>
public sealed class DataException : KtmmException
{
    /// <summary>A failure that has no place.</summary>
    public DataException(string message)
        : base([new Problem(message)])
    {
    }

    /// <summary>A failure with one problem.</summary>
    public DataException(Problem problem, Exception? innerException = null)
        : base([problem], innerException)
    {
    }

    /// <summary>A failure with one or more problems.</summary>
    public DataException(IReadOnlyList<Problem> problems)
        : base(problems)
    {
    }
}
