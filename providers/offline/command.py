"""`address-gateway register`: makes and tends the offline provider's register."""

import argparse
from pathlib import Path


def add_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    register = commands.add_parser("register", help="keep your own list of addresses for the offline provider")
    actions = register.add_subparsers(dest="action", metavar="ACTION", required=True)

    summary = "add an OpenAddresses-style CSV or a GeoNames postal-code file to a register"
    parser = actions.add_parser("import", help=summary, description=summary, allow_abbrev=False)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--into", required=True, type=Path, metavar="REGISTER", help="made if it does not exist")
    parser.add_argument("--country", help="a name or ISO code; rows of other countries are skipped")
    parser.add_argument("--city", help="for rows that have none")
    parser.add_argument("--state", help="for rows that have none")
    parser.add_argument("--encoding", help="default: detected")
    parser.add_argument("--delimiter", help="one character, or the word tab; default: detected")
    parser.set_defaults(run=import_register)

    summary = "bring a register's indexes up to date after an upgrade"
    parser = actions.add_parser("reindex", help=summary, description=summary, allow_abbrev=False)
    parser.add_argument("register", type=Path, metavar="REGISTER")
    parser.set_defaults(run=reindex_register)


def import_register(args: argparse.Namespace) -> int:
    from .register.importer import import_sources
    from .register.sources import Source

    options = {name: getattr(args, name) for name in ("city", "state", "encoding", "delimiter")}
    sources = [Source(path, args.country, **options) for path in args.files]
    import_sources(sources, args.into)
    for source in sources:
        tally = source.tally
        print(
            f"{source.path.name}: {tally.added:,} {source.holds} added to {args.into}, "
            f"{tally.usable - tally.added:,} repeated or already there, {tally.skipped.total():,} skipped"
        )
        for line in tally.describe(tally.skipped):
            print(f"  skipped {line}")
        for line in tally.describe(tally.trimmed):
            print(f"  imported {line}, less that value")
    return 0


def reindex_register(args: argparse.Namespace) -> int:
    from .register.importer import import_sources
    from .register.schema import open_to_read

    open_to_read(args.register).close()
    import_sources([], args.register)
    print(f"{args.register} is up to date")
    return 0
