"""`fbhw plot`."""

from pathlib import Path

import click

from fbhw.cli.options import folder_argument, number_option, output_option
from fbhw.cli.output import finish


@click.command("plot")
@folder_argument
@click.option("--view", default="prototype", metavar="NAME", help="One of those above. Default: prototype.")
@output_option(
    "file", metavar="FILE", help="A picture (.pdf, .svg or .png), or the curves as numbers (.csv)."
)
@number_option("--bands", help="How many the view of that name shows. Default: 8.")
def command(folder: Path, view: str, file: Path, bands: int | None) -> None:
    """Draw one plot of a report, or write its curves.

    DIR is a folder that `fbhw build`, `fbhw design` or `fbhw study` wrote.

    \b
    Views of any of them:
      prototype     the gain of the low-pass prototype
      transition    its fall from passband to stopband
      passband      its passband, close up
      masks         its base filter and masks, if it is FRM or IFIR
      impulse       its taps
      group-delay   its delay, across the passband
      bands         the gains of the first bands' filters
      distortion    the error in the gain of a round trip
      aliasing      the largest alias of a round trip
      interference  ISI and ICI in each band, as a transmultiplexer

    \b
    Views of a study:
      wordlength    each figure against the coefficients' bits
      noise         the round-off against the data's bits
      cost          each point's quality against its area
      front         the points that no other beats in both
      sensitivity   each figure as one table alone is rounded
    """
    from fbhw.flow.plot import plot

    result = plot(folder, file, view, bands=bands)
    results = {"file": str(file), "view": view, "caption": result.caption, "columns": list(result.columns)}
    finish(results, f"Wrote {file}. {result.caption}")
