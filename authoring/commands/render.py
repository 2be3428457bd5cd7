"""Write a bulletin as one product, or as all of them."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from authoring.codes.alert import Mode
from authoring.commands.console import FINE, HAS_ERRORS, read_argument, report
from authoring.desk.station import Station
from authoring.dictionary.catalogue import Edition
from authoring.document.atomic import write_atomically
from authoring.errors import InputError
from authoring.home import home_folder
from authoring.products import FORMATS, render, with_edition
from authoring.products.export import all_products, file_stem, write_products
from authoring.products.typesetting import wire_form


def add_arguments(parser: ArgumentParser) -> None:
    formats = [*FORMATS, "all"]
    parser.add_argument("file", metavar="FILE", help="a draft or a bulletin; - is standard input")
    parser.add_argument(
        "--to", required=True, type=str.lower, choices=formats, metavar="FORMAT", help=", ".join(formats)
    )
    parser.add_argument("-o", "--output", type=Path, metavar="PATH", help="a file; for all, a folder")
    parser.add_argument("--force", action="store_true", help="write it even if it has errors")
    parser.add_argument(
        "--edition", type=str.lower, choices=[str(e) for e in Edition], help="use this edition's layouts"
    )
    parser.add_argument(
        "--mode", type=str.lower, choices=[str(m) for m in Mode], help="add marks; none is ever removed"
    )
    parser.add_argument("--wire", action="store_true", help="end the lines of text or public with CR CR LF")


def run(arguments: Namespace) -> int:
    if arguments.to == "all" and not arguments.output:
        raise InputError("--to all writes a folder: name it with -o.")
    if arguments.wire and arguments.to not in ("text", "public"):
        raise InputError("--wire goes with --to text or --to public.")
    document, station = read_argument(arguments.file), Station(home_folder())
    library = station.library
    if arguments.edition:
        document = with_edition(document, Edition(arguments.edition))
    if arguments.mode and not Mode(arguments.mode).is_real:
        document = document.marked(Mode(arguments.mode))
    sheet = station.work_out(document)
    if arguments.mode == Mode.OPERATIONAL and not sheet.mode.is_real:
        print(f"{arguments.file} is marked as {sheet.mode}, and --mode never removes a mark.", file=sys.stderr)
    if arguments.to == "all":
        contents, notes = all_products(sheet, library)
    else:
        rendered = render(sheet, arguments.to, library)
        contents = {"": wire_form(rendered.text) if arguments.wire else rendered.text.encode("utf-8")}
        notes = list(rendered.notes)
    findings = [*station.findings(sheet), *notes]
    report(arguments.file, findings)
    has_errors = any(finding.is_error for finding in findings)
    if has_errors and not arguments.force:
        print("Nothing was written, because there are errors. --force writes it as it is.", file=sys.stderr)
    elif arguments.to == "all":
        print(*write_products(arguments.output, file_stem(sheet), contents), sep="\n")
    elif arguments.output and str(arguments.output) != "-":
        write_atomically(arguments.output, contents[""])
    else:
        sys.stdout.flush()
        sys.stdout.buffer.write(contents[""])
        sys.stdout.buffer.flush()
    return HAS_ERRORS if has_errors else FINE
