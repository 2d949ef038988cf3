namespace Ktmm.Reporting.Formats;

/// <summary>The style sheets.</summary>
internal static class Styles
{
    /// <summary>Every rule is scoped and every colour translucent, to sit in any page, light or dark.</summary>
    public const string Parts = """
        .ktmm figure { margin: 1.6em 0; }
        .ktmm figcaption { font-weight: 600; margin-bottom: .3em; }
        .ktmm p, .ktmm figcaption, .ktmm h1, .ktmm h2 { overflow-wrap: anywhere; }
        .ktmm .about, .ktmm .note { font-size: .85em; opacity: .8; margin: .4em 0; }
        .ktmm .scroll, .ktmm pre { overflow-x: auto; }
        .ktmm table { border-collapse: separate; border-spacing: 0; font-size: .875em; font-variant-numeric: tabular-nums; border-block: 1px solid #888; }
        .ktmm th, .ktmm td { padding: .25em .6em; text-align: right; vertical-align: top; }
        .ktmm th { vertical-align: bottom; border-bottom: 1px solid #888; }
        .ktmm td { white-space: nowrap; }
        .ktmm tbody tr:nth-child(even) td { background-image: linear-gradient(#8881, #8881); }
        .ktmm .text { text-align: left; }
        .ktmm .long { white-space: normal; min-width: 9em; overflow-wrap: anywhere; }
        .ktmm .prose:not(:first-child) { min-width: 16em; }
        .ktmm .marked { padding-right: 1.9em; }
        .ktmm .hang { display: inline-block; width: 0; }
        .ktmm .forecast { background-color: #0072b21f; }
        .ktmm .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 380px), 1fr)); gap: 1.2em; align-items: start; margin: 1.2em 0; }
        .ktmm .charts svg { width: 100%; max-width: 600px; height: auto; }
        .ktmm .warnings { border-left: 4px solid #e69f00; background: #e69f001a; padding: .1em .8em; margin: .8em 0; font-size: .85em; }
        .ktmm .warnings p { margin: .5em 0; }
        """;

    public const string Page = """
        body { max-width: 1040px; margin: 0 auto; padding: 16px 16px 48px; font: 16px/1.45 system-ui, Arial, sans-serif; color: #1f2328; background: #fff; }
        html { -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
        h1 { font-size: 1.8em; line-height: 1.2; }
        h2 { margin-top: 1.8em; padding-bottom: .2em; border-bottom: 2px solid #0072b2; }
        body > p { max-width: 48em; }
        nav { display: flex; flex-wrap: wrap; gap: .3em 1.2em; }
        a { color: #0065a0; }
        /* A shadow shows at the right edge for as long as there are more columns to scroll to. */
        .scroll { background: linear-gradient(to left, #fff 60%, #fff0) right / 48px 100% no-repeat local, linear-gradient(to left, #0006, #0000) right / 18px 100% no-repeat; }
        tr > :first-child { position: sticky; left: 0; background-color: #fff; }
        @media (max-width: 600px) { h1 { font-size: 1.4em; } .ktmm table { font-size: .75em; } .ktmm .long { min-width: 7.5em; } }
        @media print { nav { display: none; } .ktmm .scroll { overflow: visible; } .ktmm table { font-size: 7.5pt; } svg, tr { break-inside: avoid; } h2, figcaption { break-after: avoid; } }
        """;
}
