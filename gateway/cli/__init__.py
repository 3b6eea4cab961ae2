"""The `address-gateway` command."""

import argparse
import io
import logging
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module

from gateway import ConfigError, GatewayError, InvalidRequestError, NotFoundError

from .options import FAILED, NOT_OK, USAGE

__all__ = ["main"]

# Each has `add_commands`. They are named rather than imported, as one belongs to a provider.
_COMMANDS = (
    ".validate",
    ".lookups",
    ".convert",
    ".batch",
    ".compare",
    ".check",
    ".serve",
    "..providers.offline.command",
)
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(parser.prog, version("address-gateway"))
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="address-gateway",
        description="Validate postal addresses through whichever provider the configuration names.",
        epilog="exit status: 0 ok, 1 not ok or not found, 2 wrong usage or config, 3 the provider failed",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in _COMMANDS:
        import_module(module, __name__).add_commands(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # closed by the caller; `print` would send messages into the output
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # an address may hold what the terminal's encoding lacks
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    logging.basicConfig(format="%(levelname)s: %(message)s")
    try:
        args = build_parser().parse_args(argv)
        status: int = args.run(args)
        sys.stdout.flush()
        return status
    except GatewayError as error:
        print(f"error: {error} [{error.code}]", file=sys.stderr)
        return _status(error)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except OSError as error:
        print("error:", ": ".join(map(str, filter(None, (error.filename, error.strerror or error)))), file=sys.stderr)
        return USAGE
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception as error:  # its text may quote an address, and Python's own status, 1, would mean "not ok"
        place = traceback.extract_tb(error.__traceback__)[-1]
        print(f"error: unexpected {type(error).__name__} at {place.filename}:{place.lineno}", file=sys.stderr)
        return FAILED


def _status(error: GatewayError) -> int:
    if isinstance(error, ConfigError) or (isinstance(error, InvalidRequestError) and error.status is None):
        return USAGE
    looked_up = error.attempts and error.attempts[-1].operation in ("get", "addresses_at", "localities")
    return NOT_OK if isinstance(error, NotFoundError) and looked_up else FAILED
