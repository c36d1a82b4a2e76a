"""A build's report, and keeping it true as the build is verified and synthesised."""

import logging

from fbhw.errors import InputError
from fbhw.realisation.round_trip import constellation
from fbhw.report.pages.bank import bank_report, report_part
from fbhw.results.manifest import Checks
from fbhw.store.folder import Build
from fbhw.store.older.files import has_no_version
from fbhw.store.older.pages import old_report, with_parts

logger = logging.getLogger(__name__)


def build_report(build: Build, checks: Checks) -> str:
    symbols = constellation(build.quantized, build.plans) if build.use.sides[0] == "synthesis" else ()
    return bank_report(build.record, build.design, build.quantized, checks, symbols)


def refreshed_report(build: Build, fresh: Checks | None = None) -> dict[str, str]:
    """`report.html` by name, with the folder's results and any `fresh` ones. Nothing if it is gone."""
    if not (build.folder / "report.html").is_file():
        return {}
    try:
        checks = build.checks(fresh)
        if has_no_version(dict(build.manifest)):
            page = with_parts(old_report(build.folder), lambda name: report_part(name, build.record, checks))
        else:
            page = build_report(build, checks)
    except InputError as error:
        # The report only shows results, so a damaged one must not cost the user the results themselves.
        logger.warning("%s is not brought up to date: %s", build.folder / "report.html", error)
        return {}
    return {"report.html": page}
