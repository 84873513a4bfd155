from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from rostering.imports.upload import MOST_MEGABYTES, MOST_PACKED, MOST_PASTED, Upload

ACCEPTED = ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt,text/*"


class SourceForm(forms.Form):
    """A table, from a file or pasted. Once valid, `table` holds it."""

    file = forms.FileField(
        label=_("File"), required=False, widget=forms.FileInput({"accept": ACCEPTED})
    )
    kept = forms.CharField(required=False, widget=forms.HiddenInput)
    text = forms.CharField(
        label=_("Or paste it from a spreadsheet"),
        required=False,
        strip=False,
        # One more than is allowed, so that what the browser cuts short is refused.
        widget=forms.Textarea({"rows": 6, "spellcheck": "false", "maxlength": MOST_PASTED + 1}),
    )

    megabytes, characters = MOST_MEGABYTES, MOST_PASTED
    table: bytes

    def __init__(self, data: QueryDict | None, files: Any, **options: Any) -> None:
        self.sent = QueryDict(mutable=True) if data is None else data.copy()
        super().__init__(None if data is None else self.sent, files or None, **options)
        self.upload: Upload | None = None

    @property
    def answers(self) -> dict[str, str]:
        """All else that was sent: only a preview knows what its questions are."""
        return {key: str(self.sent[key]) for key in self.sent if key not in SourceForm.base_fields}

    def clean(self) -> None:
        self.upload = Upload.unpack(self.cleaned_data.get("kept", ""))
        if file := self.cleaned_data.get("file"):
            upload = Upload(file.name, file.read()) if file.size <= MOST_MEGABYTES << 20 else None
            if upload is None or len(upload.packed) > MOST_PACKED:
                text = _("This file is too large. Leave out other columns, or divide it by person.")
                raise ValidationError({"file": text})
            self.upload, self.sent["kept"] = upload, upload.packed
            # These answers were about another file.
            for key in ("dates", "sheet", "first_day", "last_day"):
                self.sent.pop(key, None)
        pasted: str = self.cleaned_data.get("text", "")
        if len(pasted.replace("\r\n", "\n")) > MOST_PASTED:
            raise ValidationError({"text": _("This is too much to paste. Upload it as a file.")})
        if self.upload and pasted.strip():
            raise ValidationError(_("There is a file and pasted text. Untick or clear one."))
        if not (self.upload or pasted.strip() or self.errors.keys() & {"file", "text"}):
            raise ValidationError(_("Choose a file, or paste a table."))
        self.table = self.upload.data if self.upload else pasted.encode()
