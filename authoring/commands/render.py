"""Write a bulletin as one product, or as all of them."""

import sys
from argparse import ArgumentParser, Namespace
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from authoring.codes.alert import Mode
from authoring.commands.console import FINE, HAS_ERRORS, read_argument, report
from authoring.desk.office.particulars import OfficeProduct
from authoring.desk.station import Station
from authoring.dictionary.catalogue import Edition
from authoring.document.atomic import write_atomically
from authoring.document.draftfile import SUFFIX
from authoring.document.findings import REQUIRED, Finding, warning
from authoring.document.sheet import Sheet
from authoring.errors import InputError
from authoring.home import home_folder
from authoring.products import FORMATS, render, with_edition
from authoring.products.export import all_products, file_stem, write_products
from authoring.products.typesetting import wire_form

if TYPE_CHECKING:
    from authoring.desk.office.rendering import OfficeOutput

_OFFICE_TEXTS = tuple(str(product) for product in OfficeProduct)
#: An office cannot mend the centre's bulletin, and must still broadcast it, or acknowledge the test.
_NEVER_WITHHELD = ("nwr", "tma")


def add_arguments(parser: ArgumentParser) -> None:
    formats = [*FORMATS, *_OFFICE_TEXTS, "all"]
    parser.add_argument("file", metavar="FILE", help="a draft or a bulletin; - is standard input")
    parser.add_argument(
        "--to", required=True, type=str.lower, choices=formats, metavar="FORMAT", help=", ".join(formats)
    )
    parser.add_argument("-o", "--output", type=Path, metavar="PATH", help="a file; for all, a folder")
    parser.add_argument("--force", action="store_true", help="write it even if it has errors")
    parser.add_argument("--office", metavar="KJAX", help="the forecast office that nwr, sps, pns, eqr or tma is for")
    parser.add_argument(
        "--edition", type=str.lower, choices=[str(e) for e in Edition], help="use this edition's layouts"
    )
    parser.add_argument(
        "--mode", type=str.lower, choices=[str(m) for m in Mode], help="add marks; none is ever removed"
    )
    parser.add_argument("--wire", action="store_true", help="end the lines of an NWS text product with CR CR LF")


def _check_usage(arguments: Namespace) -> None:
    if arguments.to == "all" and not arguments.output:
        raise InputError("--to all writes a folder: name it with -o.")
    if arguments.wire and arguments.to not in ("text", "public", *_OFFICE_TEXTS):
        raise InputError("--wire goes with --to text or --to public, or with an office's sps, pns, eqr or tma.")
    if arguments.office is not None and arguments.to not in ("nwr", "all", *_OFFICE_TEXTS):
        raise InputError("--office goes with --to nwr, sps, pns, eqr, tma or all.")


def _for_office(sheet: Sheet, station: Station, arguments: Namespace) -> "OfficeOutput":
    """The saved settings, where they are this office's; otherwise its ready choice."""
    # Imported here so that the other formats do not wait for the office tables.
    from authoring.desk.office.case import Case
    from authoring.desk.office.rendering import office_output
    from authoring.desk.office.settings import load_settings, ready_settings

    ready = None if arguments.office is None else ready_settings(arguments.office, station.tables)
    try:
        saved = load_settings(home_folder(), station.tables)
    except InputError as problem:
        if not ready:
            raise
        print(f"{problem} The ready settings of {ready.office} are used.", file=sys.stderr)
        saved = None
    settings = saved if saved and (not ready or ready.office == saved.office) else ready
    if not settings:
        raise InputError(f"--to {arguments.to} is a forecast office's product: name the office, as in --office KJAX.")
    now = datetime.now(UTC)
    return office_output(Case(sheet, settings, station, now), arguments.to, now)


def _is_received(sheet: Sheet, arguments: Namespace) -> bool:
    return bool(sheet.document.is_received or (arguments.office and not arguments.file.lower().endswith(SUFFIX)))


def _whole_products(sheet: Sheet, station: Station) -> tuple[dict[str, bytes], list[Finding]]:
    """A received text lacks facts that some of the centre's formats need. Those are left out, not held against it."""
    contents, notes = all_products(sheet, station.library)
    for key in FORMATS.keys() & contents.keys():
        if any(note.is_error for note in render(sheet, key, station.library).notes):
            del contents[key]
    if "text" not in contents:
        del contents["wire"]
    return contents, [warning(n.path, n.code, f"{n.message} It is left out.") if n.is_error else n for n in notes]


def _write(contents: dict[str, bytes], sheet: Sheet, arguments: Namespace) -> None:
    if arguments.to == "all":
        print(*write_products(arguments.output, file_stem(sheet), contents), sep="\n")
        return
    content = wire_form(contents[arguments.to].decode()) if arguments.wire else contents[arguments.to]
    if arguments.output and str(arguments.output) != "-":
        write_atomically(arguments.output, content)
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()


def run(arguments: Namespace) -> int:
    _check_usage(arguments)
    document, station = read_argument(arguments.file), Station(home_folder())
    if arguments.edition:
        document = with_edition(document, Edition(arguments.edition))
    if arguments.mode and not Mode(arguments.mode).is_real:
        document = document.marked(Mode(arguments.mode))
    sheet = station.work_out(document)
    if arguments.mode == Mode.OPERATIONAL and not sheet.mode.is_real:
        print(f"{arguments.file} is marked as {sheet.mode}, and --mode never removes a mark.", file=sys.stderr)
    is_for_office = arguments.office is not None or arguments.to in _OFFICE_TEXTS
    contents: dict[str, bytes] = {}
    notes: list[Finding] = []
    is_received = _is_received(sheet, arguments)
    if arguments.to == "all":
        is_lenient = is_for_office and is_received and not arguments.force
        contents, notes = _whole_products(sheet, station) if is_lenient else all_products(sheet, station.library)
    elif not is_for_office:
        rendered = render(sheet, arguments.to, station.library)
        contents, notes = {arguments.to: rendered.text.encode("utf-8")}, list(rendered.notes)
    if is_for_office:
        output = _for_office(sheet, station, arguments)
        contents.pop("nwr", None)
        contents |= {key: text.encode("utf-8") for key, text in output.texts.items()}
        notes += output.notes
        for remark in output.remarks:
            print(remark, file=sys.stderr)
    findings = station.findings(sheet)
    if is_for_office and is_received:  # A fact that the office's products need, and lack, is among the notes.
        findings = [finding for finding in findings if finding.code != REQUIRED]
    findings += notes
    report(arguments.file, findings)
    # With nothing to write, the answer is the verdict alone: the bulletin's mistakes are not this office's.
    has_errors = any(finding.is_error for finding in (findings if contents else notes))
    if has_errors and contents and not arguments.force:
        kept = {key: contents[key] for key in contents if is_received and key in _NEVER_WITHHELD}
        if kept != contents:
            what = "Nothing else" if kept else "Nothing"
            print(f"{what} was written, because there are errors. --force writes it as it is.", file=sys.stderr)
        contents = kept
    if contents:
        _write(contents, sheet, arguments)
    return HAS_ERRORS if has_errors else FINE
