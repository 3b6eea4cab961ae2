"""Flags and exit statuses that the subcommands share."""

import argparse
from collections.abc import Callable
from typing import Any, TypeAlias

import gateway

OK, NOT_OK, USAGE, FAILED = 0, 1, 2, 3

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def command(
    commands: Commands, name: str, run: Callable[[argparse.Namespace], int], help: str
) -> argparse.ArgumentParser:
    """Add a subcommand. `run` returns the exit status; a `GatewayError` or `OSError` from it is reported for it."""
    parser = commands.add_parser(name, help=help, description=help[0].upper() + help[1:] + ".", allow_abbrev=False)
    parser.set_defaults(run=run)
    return parser


def add_config(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--config", type=_named, metavar="FILE", help="default: $ADDRESS_GATEWAY_CONFIG, else the offline provider"
    )


def _named(path: str) -> str:
    if not path:  # as from an unset shell variable, which must not mean another provider
        raise argparse.ArgumentTypeError("the name is empty")
    return path


def add_routing(parser: argparse.ArgumentParser, *, provider: bool = True) -> None:
    add_config(parser)
    parser.add_argument("--country", help="a name or ISO code, for addresses that do not show their own")
    if provider:
        parser.add_argument("--provider", metavar="NAME", help="ask this provider instead of the route")
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="the deadline for each call")


def open_gateway(args: argparse.Namespace) -> "gateway.Gateway":
    return gateway.Gateway.from_file(args.config) if args.config else gateway.Gateway()


def routing(args: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments that `add_routing`'s flags stand for."""
    return {"country": args.country, "provider": args.provider, "timeout": args.timeout}


def pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise argparse.ArgumentTypeError("write it as NAME=VALUE")
    return name, value
