"""Turn off the two-factor codes of someone who is locked out, such as the only administrator."""

import argparse

from rostering.cli import status
from rostering.cli.report import printable
from solver.formats import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL", help="the address with which they sign in")


def run(arguments: argparse.Namespace) -> int:
    from django.core.exceptions import ImproperlyConfigured

    from rostering.operations.startup import prepare_database

    try:
        prepare_database()
    except ImproperlyConfigured as error:
        raise InputError(str(error)) from error

    from accounts.access import Refused
    from accounts.two_factor import remove_two_factor

    try:
        user = remove_two_factor(email=arguments.email)
    except Refused as refusal:
        raise InputError(refusal.messages[0]) from None
    print(printable(f"{user.email} can sign in without a code."))
    return status.DONE
