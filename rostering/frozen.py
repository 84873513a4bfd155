"""Records that never change once written: a change makes a new one."""

from typing import Any, ClassVar, NoReturn

from django.db import models


class FrozenError(TypeError):
    pass


class FrozenQuerySet(models.QuerySet):
    def update(self, **fields: Any) -> NoReturn:
        raise FrozenError(f"A {self.model.__name__} never changes.")

    def delete(self) -> NoReturn:
        raise FrozenError(f"A {self.model.__name__} is never deleted.")

    def redact(self, **fields: Any) -> int:
        """The one way to change them: for erasing a person, and only in the fields with words."""
        if closed := sorted(fields.keys() - set(self.model.redactable)):
            raise FrozenError(f"The {closed[0]} of a {self.model.__name__} never changes.")
        return super().update(**fields)


class Frozen(models.Model):
    redactable: ClassVar[tuple[str, ...]] = ()

    objects = FrozenQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise FrozenError(f"A {type(self).__name__} never changes.")
        super().save(**options)

    def delete(self, *arguments: Any, **options: Any) -> NoReturn:
        raise FrozenError(f"A {type(self).__name__} is never deleted.")
