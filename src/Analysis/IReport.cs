namespace Gcm.Analysis;

/// <summary>What differs between reports on the globe and on a column.</summary>
internal interface IReport
{
    Scores Scores { get; }

    /// <summary>The table that is also printed.</summary>
    Table Summary { get; }

    IEnumerable<Block> Introduction();

    IEnumerable<Section> Sections();
}
