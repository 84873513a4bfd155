"""JSON in and JSON out. What no database or field could take is refused at the door."""

import json
import math
import re
from typing import IO, Any

from django.core.exceptions import RequestDataTooBig
from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser

MOST_BYTES = 4 * 1024 * 1024
DEEPEST = 20
MOST_DIGITS = 18
_NO_TEXT = re.compile("[\x00\ud800-\udfff]")


class AlwaysJson(DefaultContentNegotiation):
    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class CarefulParser(BaseParser):
    media_type = "application/json"

    def parse(self, stream: IO[bytes], media_type: Any = None, parser_context: Any = None) -> Any:
        sent = stream.read(MOST_BYTES + 1)
        if len(sent) > MOST_BYTES:
            raise RequestDataTooBig
        try:
            data = json.loads(sent.decode("utf-8-sig"), parse_int=_whole_number)
        except RecursionError:
            raise _too_deep() from None
        except ValueError as error:
            text = _("The body is not JSON in UTF-8: %(cause)s") % {"cause": error}
            raise ParseError(text) from None
        if not isinstance(data, dict):
            raise ParseError(_("The body must be a JSON object."))
        _inspect(data, depth=1)
        return data


def _whole_number(digits: str) -> int:
    if len(digits.lstrip("-")) > MOST_DIGITS:
        raise _too_large()
    return int(digits)


def _inspect(value: Any, depth: int) -> None:
    if isinstance(value, dict | list):
        if depth > DEEPEST:
            raise _too_deep()
        for each in (*value, *value.values()) if isinstance(value, dict) else value:
            _inspect(each, depth + 1)
    elif isinstance(value, str) and _NO_TEXT.search(value):
        raise ParseError(_("Text cannot hold a NUL or half of a surrogate pair."))
    elif isinstance(value, float) and (math.isnan(value) or abs(value) >= 10**MOST_DIGITS):
        raise _too_large()


def _too_deep() -> ParseError:
    return ParseError(_("JSON may be nested %(most)d levels deep.") % {"most": DEEPEST})


def _too_large() -> ParseError:
    return ParseError(_("A number may have %(most)d digits.") % {"most": MOST_DIGITS})
